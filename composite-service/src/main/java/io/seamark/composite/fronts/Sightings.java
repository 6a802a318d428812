package io.seamark.composite.fronts;

import io.seamark.common.flow.Drift;
import io.seamark.common.flow.Flow;
import io.seamark.common.flow.Parcels;
import io.seamark.common.geo.Grid;
import io.seamark.common.raster.Rasters;
import io.seamark.common.raster.Sampling;
import io.seamark.composite.stack.Stack;
import io.seamark.composite.stack.StackedPass;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Whether single passes show a front. A composite also has steps where one pass ends and another begins, and where a
 * cloud was missed. No pass shows the first kind with both its sides clear, and only one shows the second.
 */
final class Sightings {
    /** Of the composite's difference between the same distances from the front. */
    private static final double LEAST_CONTRAST = 0.5;

    /** Of the passes that saw the place. */
    private static final double LEAST_SHARE = 0.4;

    /** Clear water is looked for at these multiples of the resolved distance, to reach across a masked front. */
    private static final int[] REACHES = {2, 4, 6};

    private enum Sight {
        HIDDEN,
        ABSENT,
        SHOWN
    }

    /** A point of a line in cells, one resolved distance across it, and the composite's temperature at each reach. */
    private record Transect(
            float column, float row, float acrossColumns, float acrossRows, float[] warm, float[] cold) {}

    private final Slopes slopes;
    private final List<StackedPass> passes;
    private final List<StackedPass> earlier;
    private final Drift drift;
    private final Instant centre;
    private final int width;
    private final int height;

    Sightings(Slopes slopes, Stack clean, Stack earlier, Flow flow) {
        this.slopes = slopes;
        this.earlier = earlier.passes();
        passes = clean.passes();
        drift = flow.drift();
        centre = flow.time();
        width = slopes.grid.width();
        height = slopes.grid.height();
    }

    /** For each point of a line. A front may have moved with the water or stood still, so both places are tried. */
    boolean[] confirm(List<Crossing> line) {
        List<Transect> transects = line.stream().map(this::transect).toList();
        int count = line.size();
        int[] seen = new int[count];
        int[] shown = new int[count];
        for (boolean later : List.of(false, true)) {
            Parcels water = Parcels.at(
                    drift,
                    Rasters.of(count, i -> transects.get(i).column()),
                    Rasters.of(count, i -> transects.get(i).row()),
                    0);
            for (StackedPass pass : outward(later)) {
                water.moveTo(Rasters.of(count, i ->
                        (double) Duration.between(centre, pass.time()).toSeconds()));
                for (int i = 0; i < count; i++) {
                    Sight still = sight(pass, transects.get(i));
                    Sight moved = sight(pass, transects.get(i), water.columns[i], water.rows[i]);
                    seen[i] += still == Sight.HIDDEN && moved == Sight.HIDDEN ? 0 : 1;
                    shown[i] += still == Sight.SHOWN || moved == Sight.SHOWN ? 1 : 0;
                }
            }
        }
        boolean[] confirmed = new boolean[count];
        for (int i = 0; i < count; i++) {
            confirmed[i] = shown[i] >= Math.max(1, LEAST_SHARE * seen[i])
                    && (shown[i] > 1 || passes.size() + earlier.size() == 1 || stoodThereBefore(transects.get(i)));
        }
        return confirmed;
    }

    /** The days before the window are the second witness of a front that only one of its passes shows. */
    private boolean stoodThereBefore(Transect transect) {
        List<Sight> sights = earlier.stream()
                .map(pass -> sight(pass, transect))
                .filter(sight -> sight != Sight.HIDDEN)
                .toList();
        return 2 * Collections.frequency(sights, Sight.SHOWN) > sights.size();
    }

    private Transect transect(Crossing point) {
        Grid grid = slopes.grid;
        double row = grid.row(point.place().lat());
        double km = slopes.resolvedKm();
        return new Transect(
                (float) grid.column(point.place().lon()),
                (float) row,
                (float) (1000 * km * point.east() / grid.cellWidthM(row)),
                (float) (1000 * km * point.north() / grid.cellHeightM(row)),
                Rasters.of(REACHES.length, i -> slopes.kelvin(point.across(REACHES[i] * km))),
                Rasters.of(REACHES.length, i -> slopes.kelvin(point.across(-REACHES[i] * km))));
    }

    private List<StackedPass> outward(boolean later) {
        return passes.stream()
                .filter(pass -> pass.time().isAfter(centre) == later)
                .sorted(Comparator.comparing(
                        pass -> Duration.between(centre, pass.time()).abs()))
                .toList();
    }

    private Sight sight(StackedPass pass, Transect transect) {
        return sight(pass, transect, transect.column(), transect.row());
    }

    /** By the nearest water on each side that is clear and away from cloud. */
    private Sight sight(StackedPass pass, Transect transect, float column, float row) {
        float contrast = 0;
        float expected = 0;
        for (int side = -1; side <= 1; side += 2) {
            float kelvin = Float.NaN;
            int tried = 0;
            for (; tried < REACHES.length && Float.isNaN(kelvin); tried++) {
                int reach = side * REACHES[tried];
                kelvin = clear(pass, column + reach * transect.acrossColumns(), row + reach * transect.acrossRows());
            }
            contrast += side * kelvin;
            expected += side * (side > 0 ? transect.warm() : transect.cold())[tried - 1];
        }
        return Float.isNaN(contrast + expected)
                ? Sight.HIDDEN
                : expected > 0 && contrast >= LEAST_CONTRAST * expected ? Sight.SHOWN : Sight.ABSENT;
    }

    private float clear(StackedPass pass, float column, float row) {
        if (!(column > -0.5f && row > -0.5f && column < width - 0.5f && row < height - 0.5f)) {
            return Float.NaN;
        }
        int cell = Sampling.nearest(width, height, column, row);
        return pass.isBesideCloud(cell) ? Float.NaN : pass.kelvin(cell);
    }
}
