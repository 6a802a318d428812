package io.seamark.common.failure;

/** The store, the broker or the disk is out of service. The work is sound and should wait. */
public final class UnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UnavailableException(String whatFailed, Throwable cause) {
        super(whatFailed + ": " + Causes.describe(cause), cause);
    }
}
