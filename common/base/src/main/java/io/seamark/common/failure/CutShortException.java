package io.seamark.common.failure;

/** A file ends before its own header or packing says that it should, as one does while it is being copied. */
public final class CutShortException extends BadInputException {
    private static final long serialVersionUID = 1;

    public CutShortException(String message) {
        super(message);
    }

    public CutShortException(long needed, long size) {
        this("the file is cut short: it needs " + needed + " bytes and it has " + size);
    }
}
