package io.seamark.current.field;

import io.seamark.common.flow.WindDrift;
import io.seamark.common.raster.Rasters;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.stat.regression.SimpleRegression;

/**
 * The wind's drift over a tile, as a steady velocity and swings about it. The images cannot tell the steady part from a
 * current, so none of it is fitted.
 */
final class SlabDrift {

    /** In m/s at each node, over the window. */
    final Vectors steady;

    /** The same over its central day. */
    final Vectors centralDay;

    private final List<Vectors> swings;

    /** Takes each pass's time in days from the centre. */
    SlabDrift(Tile tile, Coast coast, Blocks blocks, Instant centre, double[] days, WindDrift drift) {
        float[] openness = coast.openness();
        swings = Stream.generate(() -> new Vectors(blocks.count()))
                .limit(days.length)
                .toList();
        Vectors overWindow = new Vectors(blocks.count());
        Vectors overDay = new Vectors(blocks.count());
        double[] seconds = DoubleStream.concat(Arrays.stream(days), DoubleStream.of(-0.5, 0.5))
                .map(day -> day * Rates.DAY_SECONDS)
                .toArray();
        Rasters.forEachRow(drift.isKnown() && days[days.length - 1] > days[0] ? blocks.count() : 0, block -> {
            double[][] moved = drift.displacements(tile.place(blocks.node(block)), centre, seconds);
            for (int way = 0; way < 2; way++) {
                SimpleRegression line = new SimpleRegression();
                for (int pass = 0; pass < days.length; pass++) {
                    line.addData(seconds[pass], moved[way][pass]);
                }
                overWindow.part(way)[block] = (float) line.getSlope();
                overDay.part(way)[block] =
                        (float) ((moved[way][days.length + 1] - moved[way][days.length]) / Rates.DAY_SECONDS);
                for (int pass = 0; pass < days.length; pass++) {
                    swings.get(pass).part(way)[block] =
                            (float) (openness[blocks.node(block)] * (moved[way][pass] - line.predict(seconds[pass])));
                }
            }
        });
        steady = overWindow.map(blocks::atNodes).times(openness);
        centralDay = overDay.map(blocks::atNodes).times(openness);
    }

    /** In metres at each block. */
    Vectors swing(int pass) {
        return swings.get(pass);
    }
}
