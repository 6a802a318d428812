package io.seamark.common.insitu;

import io.seamark.common.failure.BadInputException;

/** A file is no table or NetCDF of in-situ records at all, as opposed to one with a fault. */
public final class NoRecordsException extends BadInputException {
    private static final long serialVersionUID = 1;

    NoRecordsException(String message) {
        super(message);
    }
}
