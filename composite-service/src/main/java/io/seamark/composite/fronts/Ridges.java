package io.seamark.composite.fronts;

import io.seamark.common.geo.Position;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Lines along the crests of the gradient. Each starts at the steepest place that is still free, and is followed both
 * ways along the isotherms and through short weak stretches, so that a long front stays one line.
 */
final class Ridges {
    /** In K/km: where a line may start, and down to which it goes on. */
    private static final double STEEP = 0.04;

    private static final double WEAK = 0.02;

    private static final double BRIDGED_KM = 15;
    /** The cosine of the sharpest turn in one step. */
    private static final double SHARPEST_TURN = 0.75;

    private static final int OWN_POINTS = 8;

    private final Slopes slopes;
    private final double stepKm;
    /** For each cell near a line, the number of the first point that came near it; otherwise zero. */
    private final int[] taken;

    private int points;
    private int lineStart;

    Ridges(Slopes slopes) {
        this.slopes = slopes;
        stepKm = 0.6 * slopes.resolvedKm();
        taken = new int[slopes.grid.size()];
    }

    /** Each has its warm side on the right. */
    List<List<Crossing>> trace() {
        int width = slopes.grid.width();
        int stride = (int) Math.max(1, stepKm / slopes.grid.typicalCellKm());
        List<List<Crossing>> lines = new ArrayList<>();
        IntStream.range(0, taken.length)
                .filter(cell -> slopes.size(cell) >= STEEP
                        && slopes.isSeen(cell)
                        && cell % width % stride == 0
                        && cell / width % stride == 0)
                .mapToLong(cell -> ((long) ~Float.floatToIntBits((float) slopes.size(cell)) << Integer.SIZE) | cell)
                .sorted()
                .mapToInt(entry -> (int) entry)
                .forEachOrdered(cell -> {
                    if (taken[cell] == 0) {
                        Position place = slopes.grid.position(cell % width, Math.floorDiv(cell, width));
                        Crossing seed = Crossing.at(place, slopes.at(place));
                        if (Math.abs(kmToCrest(seed)) < stepKm / 2) {
                            lines.add(through(seed));
                        }
                    }
                });
        return lines;
    }

    private List<Crossing> through(Crossing seed) {
        lineStart = points;
        List<Crossing> line = follow(seed, -stepKm);
        Collections.reverse(line);
        line.add(seed);
        line.addAll(follow(seed, stepKm));
        take(seed);
        return line;
    }

    private List<Crossing> follow(Crossing seed, double km) {
        List<Crossing> line = new ArrayList<>();
        int weak = 0;
        for (Crossing last = seed; weak * stepKm <= BRIDGED_KM; ) {
            Crossing ahead = new Crossing(last.along(km), last.east(), last.north());
            Position place = ahead.across(Math.max(-stepKm / 2, Math.min(stepKm / 2, kmToCrest(ahead))));
            Slopes.Slope slope = slopes.at(place);
            int cell = slopes.cell(place);
            if (!(last.part(slope) > SHARPEST_TURN * slope.size())
                    || !slopes.isSeen(cell)
                    || isTaken(cell, line.size())) {
                break;
            }
            last = Crossing.at(place, slope);
            line.add(last);
            take(last);
            weak = slope.size() < WEAK || Math.abs(kmToCrest(last)) >= stepKm ? weak + 1 : 0;
        }
        return new ArrayList<>(line.subList(0, line.size() - weak));
    }

    /** The last few points of the line in hand do not count, nor do the first few of its other half. */
    private boolean isTaken(int cell, int followed) {

        return taken[cell] != 0
                && taken[cell] <= Math.max(lineStart, points - OWN_POINTS)
                && !(followed < OWN_POINTS && taken[cell] > lineStart);
    }

    /** By a parabola through three gradients; a whole step toward the steeper side if they have no crest. */
    private double kmToCrest(Crossing point) {
        // A bridged gap is an even slope, whose middle only a wider reach finds.
        double reach = stepKm + 1.5 * slopes.kmIntoGap(point.place());
        double cold = point.part(slopes.at(point.across(-reach)));
        double warm = point.part(slopes.at(point.across(reach)));
        double curvature = cold + warm - 2 * point.part(slopes.at(point.place()));
        return curvature < 0 ? reach * (cold - warm) / (2 * curvature) : Math.copySign(stepKm, warm - cold);
    }

    private void take(Crossing point) {
        points++;
        double cellKm = slopes.grid.typicalCellKm();
        int reach = (int) Math.ceil(1.5 * slopes.resolvedKm() / cellKm);
        int width = slopes.grid.width();
        int centre = slopes.cell(point.place());
        for (int dy = -reach; dy <= reach; dy++) {
            for (int dx = -reach; dx <= reach; dx++) {
                int column = centre % width + dx;
                int cell = centre + dy * width + dx;
                if (dx * dx + dy * dy <= reach * reach
                        && column >= 0
                        && column < width
                        && cell >= 0
                        && cell < taken.length
                        && taken[cell] == 0) {
                    taken[cell] = points;
                }
            }
        }
    }
}
