package io.seamark.common.failure;

import java.io.EOFException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns an exception into a phrase for a message. */
public final class Causes {
    private Causes() {}

    public static String describe(Throwable failure) {
        String message = failure.getMessage();
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder: " + message;
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied: " + message;
        }
        if (failure instanceof EOFException) {
            return "it ends too soon";
        }
        Throwable cause = failure.getCause();
        if (cause != null && (message == null || message.equals(cause.toString()))) {
            return describe(cause);
        }
        return message == null || message.isBlank() ? failure.getClass().getSimpleName() : message;
    }

    /** The messages of a failure and of all its causes, for frameworks whose outer ones say little. */
    public static String chain(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .map(Causes::describe)
                .distinct()
                .collect(Collectors.joining(": "));
    }
}
