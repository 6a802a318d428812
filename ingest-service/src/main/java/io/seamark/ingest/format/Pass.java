package io.seamark.ingest.format;

import io.seamark.common.geo.Box;
import io.seamark.common.geo.Grid;
import io.seamark.common.pass.Observation;
import io.seamark.common.pass.Swath;
import io.seamark.common.pass.TimeSpan;
import java.util.List;
import java.util.Optional;

/** One pass in an open file. Its pixels are read only when it is cut. */
public interface Pass {
    TimeSpan span();

    Observation observation();

    /** The acknowledgments that its producer asks for. */
    List<String> credits();

    /** The names of the variables or channels that are used. */
    List<String> channels();

    Box footprint();

    /** The pixels in and just around a grid; empty if the pass misses it. */
    Optional<Swath> cut(Grid grid);
}
