package io.seamark.catalog.stac;

/** A request that is not served, with its HTTP status and a message for the user. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int status;

    public Refusal(int status, String message) {
        super(message);
        this.status = status;
    }

    public int status() {
        return status;
    }

    public static Refusal notFound(String what) {
        return new Refusal(404, "there is no " + what);
    }
}
