package io.seamark.composite.fronts;
import java.util.Comparator;
import io.seamark.common.flow.Drift;
import java.time.Duration;
import io.seamark.common.flow.Flow;
import io.seamark.common.geo.Grid;
import java.time.Instant;
import java.util.List;
import io.seamark.common.flow.Parcels;
import io.seamark.common.raster.Rasters;
import io.seamark.common.raster.Sampling;
import io.seamark.composite.stack.StackedPass;
import io.seamark.composite.stack.Stack;

/**
 * Whether single passes show a front. A composite also has steps where one pass ends and another begins, and where a
 * cloud was missed. No pass shows the first kind with both its sides clear, and only one shows the second.
 */
final class Sightings {
/** Of the composite's difference across the front. */
private static final double LEAST_CONTRAST = 0.5;
/** Of the passes that saw the place. */
private static final double LEAST_SHARE = 0.4;

private final Slopes slopes;
private final List<StackedPass> passes;
private final Drift drift;
private final Instant centre;
private final double reachKm;
private final int width;
private final int height;

Sightings(Slopes slopes, Stack clean, Flow flow) {
this.slopes = slopes;
passes = clean.passes();
drift = flow.drift();
centre = flow.time();
width = slopes.grid.width();
height = slopes.grid.height();
reachKm = 2 * slopes.resolvedKm();
}

/** For each point of a line. A front may have moved with the water or stood still, so both places are tried. */
boolean[] confirm(List<Crossing> line) {
Grid grid = slopes.grid;
int count = line.size();
float[] columns = Rasters.of(count, i -> grid.column(line.get(i).place().lon()));
float[] rows = Rasters.of(count, i -> grid.row(line.get(i).place().lat()));
float[] acrossColumns = Rasters.of(count, i -> 1000 * reachKm * line.get(i).east() / grid.cellWidthM(rows[i]));
float[] acrossRows = Rasters.of(count, i -> 1000 * reachKm * line.get(i).north() / grid.cellHeightM(rows[i]));
float[] wanted = Rasters.of(count, i -> LEAST_CONTRAST * (slopes.kelvin(line.get(i).across(reachKm)) - slopes.kelvin(line.get(i).across(-reachKm))));
int[] seen = new int[count];
int[] shown = new int[count];
for (boolean later : List.of(false, true)) {
Parcels water = Parcels.at(drift, columns.clone(), rows.clone(), 0);
for (StackedPass pass : outward(later)) {
water.moveTo(Rasters.of(count, i -> (double) Duration.between(centre, pass.time()).toSeconds()));
for (int i = 0; i < count; i++) {
float still = contrast(pass, columns[i], rows[i], acrossColumns[i], acrossRows[i]);
float moved = contrast(pass, water.columns[i], water.rows[i], acrossColumns[i], acrossRows[i]);
seen[i] += Float.isNaN(still) && Float.isNaN(moved) ? 0 : 1;
shown[i] += still >= wanted[i] || moved >= wanted[i] ? 1 : 0;
}
}
}
boolean[] confirmed = new boolean[count];
for (int i = 0; i < count; i++) {
confirmed[i] = shown[i] >= Math.max(Math.min(2, passes.size()), LEAST_SHARE * seen[i]);
}
return confirmed;
}

private List<StackedPass> outward(boolean later) {
return passes.stream().filter(pass -> pass.time().isAfter(centre) == later).sorted(Comparator.comparing(pass -> Duration.between(centre, pass.time()).abs())).toList();
}

/** The warm side less the cold; NaN unless both are clear and away from cloud. */
private float contrast(StackedPass pass, float column, float row, float acrossColumns, float acrossRows) {
return clear(pass, column + acrossColumns, row + acrossRows) - clear(pass, column - acrossColumns, row - acrossRows);
}

private float clear(StackedPass pass, float column, float row) {
if (!(column > -0.5f && row > -0.5f && column < width - 0.5f && row < height - 0.5f)) {
return Float.NaN;
}
int cell = Sampling.nearest(width, height, column, row);
return pass.isBesideCloud(cell) ? Float.NaN : pass.kelvin(cell);
}
}
