package io.seamark.common.netcdf;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Function;

/** What the header of a file describes, whichever its kind. */
record StoredFile(List<StoredAttribute> attributes, List<Variable> variables) {
    /** HDF5's own limit. */
    static final int MAX_RANK = 32;

    /** @param group empty at the top of the file
     * @param heapText the text to which an element of variable length points */
    record Variable(
            String name,
            String group,
            StoredType type,
            List<String> dimensions,
            int[] shape,
            List<StoredAttribute> attributes,
            Storage storage,
            Function<ByteBuffer, String> heapText) {}
}
