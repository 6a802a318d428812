package io.seamark.ingest.format;

/** The file is sound but can give no pass, so it is skipped. The message is the reason. */
public final class UnusableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UnusableException(String reason) {
        super(reason);
    }
}
