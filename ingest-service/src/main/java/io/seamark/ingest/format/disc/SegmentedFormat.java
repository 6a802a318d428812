package io.seamark.ingest.format.disc;

import io.seamark.ingest.format.Format;
import io.seamark.ingest.format.InputFile;
import io.seamark.ingest.format.Pass;
import io.seamark.ingest.format.radiometer.RadiometerPass;
import java.util.List;

/** A format that spreads one scan over several files. */
public interface SegmentedFormat extends Format {
    /** Reads the header alone. */
    Piece piece(InputFile file);

    /** Takes files of one slot, each piece once, in any order. */
    RadiometerPass assemble(List<InputFile> files);

    /** Fails if the pixels could never be read, so that the file is refused when it arrives. */
    default void requireReadable(InputFile file) {}

    @Override
    default List<Pass> read(InputFile file) {
        return List.of(assemble(List.of(file)));
    }
}
