package io.seamark.ingest.format;

import io.seamark.common.geo.Box;
import io.seamark.common.geo.Grid;
import io.seamark.common.pass.Observation;
import io.seamark.common.pass.Swath;
import io.seamark.common.pass.TimeSpan;
import io.seamark.common.product.Source;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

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

    /** The same, with a note for each channel that had to be left out. */
    default Optional<Swath> cut(Grid grid, Consumer<String> notes) {
        return cut(grid);
    }

    /** What was missing or had to be repaired. */
    default List<String> notes() {
        return List.of();
    }

    /** The same in numbers. */
    default Map<String, Double> figures() {
        return Map.of();
    }

    /** What else went into it, such as an orbit. */
    default List<Source> ancillarySources() {
        return List.of();
    }
}
