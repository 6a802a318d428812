package io.seamark.common.failure;

/** An input was revised while a job was reading it. That is usual in a burst of passes, and no fault of the job. */
public final class OvertakenException extends IllegalStateException {
    private static final long serialVersionUID = 1;

    public OvertakenException(String message) {
        super(message);
    }
}
