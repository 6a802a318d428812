package io.seamark.eddy.search;

import io.seamark.common.flow.Flow;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.Position;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the peaks and hollows of a stream function, and around each the closed streamline of highest speed. */
final class ClosedStreamlines {
    /** A closed streamline is stronger evidence than a ring of contrasts, so it may be longer. */
    private static final double SHAPE_ALLOWANCE = 1.5;

    private static final int LEVELS = 24;

    /** The speed must exceed the field's error along the streamline by this factor. */
    private static final double SIGNIFICANCE = 1;

    private final Flow flow;
    private final float[] stream;
    private final SearchSettings settings;
    private final Grid grid;
    private final int width;

    ClosedStreamlines(Flow flow, float[] stream, SearchSettings settings) {
        this.flow = flow;
        this.stream = stream;
        this.settings = settings;
        grid = flow.grid();
        width = grid.width();
    }

    List<Outline> find() {
        return IntStream.range(width, stream.length - width)
                .parallel()
                .filter(cell ->
                        cell % width > 0 && cell % width < width - 1 && (isExtreme(cell, 1) || isExtreme(cell, -1)))
                .mapToObj(cell -> fastest(centre(cell), isExtreme(cell, 1) ? 1 : -1))
                .flatMap(Optional::stream)
                .filter(outline -> isTurning(outline, flow, settings))
                .toList();
    }

    static boolean isTurning(Outline outline, Flow flow, SearchSettings settings) {
        return Math.abs(outline.speed(flow))
                >= Math.max(settings.slowestMetresPerSecond(), SIGNIFICANCE * outline.mean(flow.grid(), flow.error()));
    }

    /** Of equal neighbours, which rounding makes, the first counts. */
    private boolean isExtreme(int cell, int sign) {
        for (int line = cell - width; line <= cell + width; line += width) {
            for (int other = line - 1; other <= line + 1; other++) {
                float above = sign * (stream[cell] - stream[other]);
                if (other < cell ? !(above > 0) : !(above >= 0)) {
                    return false;
                }
            }
        }
        return true;
    }

    private Position centre(int cell) {
        return grid.position(cell % width + vertex(cell, 1), Math.floorDiv(cell, width) + vertex(cell, width));
    }

    private double vertex(int cell, int step) {
        return (stream[cell + step] - stream[cell - step])
                / (2.0 * (2 * stream[cell] - stream[cell + step] - stream[cell - step]));
    }

    private Optional<Outline> fastest(Position centre, int sign) {
        double stepM = 1000 * grid.typicalCellKm();
        Surroundings around = new Surroundings(grid, centre);
        double[][] rays = IntStream.range(0, Outline.POINTS)
                .mapToObj(point -> descent(around, point, sign, stepM))
                .toArray(double[][]::new);
        double closed = Arrays.stream(rays)
                .mapToDouble(ray -> ray[ray.length - 1])
                .min()
                .orElseThrow();
        return IntStream.rangeClosed(1, closed > 0 ? LEVELS : 0)
                .mapToObj(level -> new Outline(
                        centre,
                        Arrays.stream(rays)
                                .mapToDouble(ray -> stepM * crossing(ray, closed * level / LEVELS))
                                .toArray()))
                .filter(outline -> outline.radiusM() <= 1000 * settings.largestRadiusKm()
                        && outline.axisRatio() <= SHAPE_ALLOWANCE * settings.maxAxisRatio())
                .filter(outline -> !Double.isNaN(outline.speed(flow)))
                .max(Comparator.comparingDouble(outline -> Math.abs(outline.speed(flow))));
    }

    /** How far the stream function has fallen from the centre at each step along a ray, until it turns or ends. */
    private double[] descent(Surroundings around, int point, int sign, double stepM) {
        double top = around.between(stream, 0, 0);
        double[] falls = new double[(int) (2000 * settings.largestRadiusKm() / stepM) + 2];
        int count = 1;
        for (; count < falls.length; count++) {
            falls[count] = sign
                    * (top
                            - around.between(
                                    stream, count * stepM * Outline.cos(point), count * stepM * Outline.sin(point)));
            if (count > 1 ? !(falls[count] >= falls[count - 1]) : Double.isNaN(falls[count])) {
                break;
            }
        }
        return Arrays.copyOf(falls, count);
    }

    private static double crossing(double[] falls, double level) {
        int step = 1;
        while (step < falls.length - 1 && falls[step] < level) {
            step++;
        }
        return step - (falls[step] - level) / Math.max(Double.MIN_NORMAL, falls[step] - falls[step - 1]);
    }
}
