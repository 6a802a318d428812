package io.seamark.sst.navigation;

import io.seamark.common.raster.Gaussian;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The fraction of a pixel that is left once a shift has been found. In each tile the image is taken as a linear function
 * of the share of land, and what does not fit is explained by a small shift. Tiles count by how well they fit.
 */
final class FineShift {
    private static final double SMOOTHING_PIXELS = 0.7;
    private static final double LEAST_EXPLAINED = 0.75;
    /** The land mask is never exact, so no tile is trusted beyond this unexplained share. */
    private static final double LEAST_UNEXPLAINED = 0.005;

    /** If the best tiles all lie on one straight coast, this keeps the shift from sliding along it. */
    private static final double DAMPING = 0.15;

    private static final double LARGEST_PIXELS = 0.7;

    /** Yaw is fitted only from coast that spans this share of the image, and this many rows' worth across it. */
    private static final double YAW_SHARE = 1.0 / 3;

    private static final double YAW_SPAN_ROWS = 100;
    /** The same as {@link #DAMPING}, for tiles a span apart. */
    private static final double YAW_DAMPING = 0.01;

    /** A tile's weighted normal equations for a shift: xx, xy, yy, and the two right-hand sides. */
    private record Terms(double[] sums, double arm) {
        double weight() {
            return sums[0] + sums[2];
        }
    }

    private final int width;
    private final float[] land;
    private final double[] arms;
    private final List<Terms> tiles = new ArrayList<>();

    private FineShift(float[] land, double[] arms) {
        this.arms = arms;
        width = arms.length;
        this.land = Gaussian.smooth(land, width, SMOOTHING_PIXELS);
    }

    static boolean fixesYaw(double coastSpan, double imageSpan) {
        return coastSpan > Math.max(YAW_SPAN_ROWS, YAW_SHARE * imageSpan);
    }

    /** No shift, if the tiles do not fix one. Takes the lever arm of each column. */
    static Shift of(List<float[]> images, float[] land, double[] arms, List<int[]> tiles) {
        FineShift fit = new FineShift(land, arms);
        for (float[] image : images) {
            float[] smooth = Gaussian.smooth(image, fit.width, SMOOTHING_PIXELS);
            tiles.forEach(points -> fit.add(smooth, points));
        }
        return fit.tiles.isEmpty() ? new Shift(0, 0) : fit.solve();
    }

    private Shift solve() {
        DoubleSummaryStatistics reached = tiles.stream().mapToDouble(Terms::arm).summaryStatistics();
        double span = reached.getMax() - reached.getMin();
        boolean turns = fixesYaw(span, arms[width - 1] - arms[0]);
        double weight = tiles.stream().mapToDouble(Terms::weight).sum();
        double centre =
                tiles.stream().mapToDouble(tile -> tile.weight() * tile.arm()).sum() / weight;
        // The unknowns are the shift at the centre of the coast, and the rows that yaw adds over the coast's span.
        RealMatrix normal = MatrixUtils.createRealDiagonalMatrix(
                new double[] {DAMPING * weight, DAMPING * weight, YAW_DAMPING * weight});
        double[] rightHandSide = new double[3];
        for (Terms tile : tiles) {
            double[] sums = tile.sums();
            double arm = turns ? (tile.arm() - centre) / span : 0;
            normal = normal.add(MatrixUtils.createRealMatrix(new double[][] {
                {sums[0], sums[1], arm * sums[1]},
                {sums[1], sums[2], arm * sums[2]},
                {arm * sums[1], arm * sums[2], arm * arm * sums[2]}
            }));
            rightHandSide[0] += sums[3];
            rightHandSide[1] += sums[4];
            rightHandSide[2] += arm * sums[4];
        }
        double[] found = MatrixUtils.inverse(normal).operate(rightHandSide);
        double yaw = turns ? found[2] / span : 0;
        return Math.hypot(found[0], found[1]) < LARGEST_PIXELS && Math.abs(found[2]) < 3 * LARGEST_PIXELS
                ? new Shift(found[0], found[1] - yaw * centre, yaw)
                : new Shift(0, 0);
    }

    private void add(float[] image, int[] points) {
        // Land and sea may each grow warmer along the coast, which must not be taken for a shift.
        double[] share = centred(points, point -> land[point]);
        double[] column = without(share, centred(points, point -> point % width));
        double[] row = without(column, without(share, centred(points, point -> Math.floorDiv(point, width))));
        Function<IntToDoubleFunction, double[]> level = value -> without(row, without(column, centred(points, value)));
        double[] seen = level.apply(point -> image[point]);
        double contrast = dot(seen, share) / dot(share, share);
        double unexplained = 1 - contrast * dot(seen, share) / dot(seen, seen);
        double[] across = without(share, level.apply(point -> (land[point + 1] - land[point - 1]) / 2));
        double[] down = without(share, level.apply(point -> (land[point + width] - land[point - width]) / 2));
        double[] terms = {
            dot(across, across),
            dot(across, down),
            dot(down, down),
            dot(across, seen) / contrast,
            dot(down, seen) / contrast
        };
        if (unexplained < 1 - LEAST_EXPLAINED
                && Arrays.stream(terms).allMatch(Double::isFinite)
                && terms[0] + terms[2] > 0) {
            double weight = Math.pow(unexplained + LEAST_UNEXPLAINED, -2);
            tiles.add(new Terms(
                    Arrays.stream(terms).map(term -> weight * term).toArray(),
                    arms[points[points.length / 2] % width]));
        }
    }

    private static double[] centred(int[] points, IntToDoubleFunction value) {
        double[] values = new double[points.length];
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            values[i] = value.applyAsDouble(points[i]);
            sum += values[i];
        }
        for (int i = 0; i < values.length; i++) {
            values[i] -= sum / values.length;
        }
        return values;
    }

    private static double[] without(double[] part, double[] values) {
        double amount = dot(part, values) / dot(part, part);
        for (int i = 0; i < values.length; i++) {
            values[i] -= amount * part[i];
        }
        return values;
    }

    private static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }
}
