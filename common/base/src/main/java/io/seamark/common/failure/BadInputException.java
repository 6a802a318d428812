package io.seamark.common.failure;

/** The input itself is at fault, so trying again cannot help. The message is for the user, and always one short line. */
public class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadInputException(String message) {
        super(Printable.shortLine(message));
    }

    public BadInputException(String message, Throwable cause) {
        super(Printable.shortLine(message), cause);
    }
}
