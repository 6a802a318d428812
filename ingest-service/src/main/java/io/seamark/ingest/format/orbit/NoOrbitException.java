package io.seamark.ingest.format.orbit;

/** A pass cannot be placed until a TLE arrives. The message says which is needed. */
public final class NoOrbitException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public NoOrbitException(String message) {
        super(message);
    }
}
