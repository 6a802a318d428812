package io.seamark.eddy.search;

import io.seamark.common.geo.Grid;
import io.seamark.common.geo.Position;
import io.seamark.eddy.orientation.DominantOrientations;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds the places that orientations circle, and the size at which they do so best. */
final class EddySearch {
    /** @param circularity 1 if every orientation within the radius is tangent to a circle; 0 along a straight front */
    record Candidate(Position centre, double radiusM, double circularity) {}

    private static final double RADIUS_STEP = 1.2;

    /** A disc is judged by this many rings, from about half its radius outward. */
    private static final int RINGS = 5;

    /** Fewer cells than this to a radius cannot show a circle. */
    private static final double FEWEST_CELLS = 4;

    private EddySearch() {}

    static List<Candidate> candidates(Grid grid, DominantOrientations orientations, SearchSettings settings) {
        double cellM = 1000 * grid.typicalCellKm();
        double smallestM = Math.max(1000 * settings.smallestRadiusKm(), FEWEST_CELLS * cellM);
        double[] radii = DoubleStream.iterate(
                        smallestM / Math.pow(RADIUS_STEP, RINGS - 1),
                        radius -> radius <= 1000 * settings.largestRadiusKm(),
                        radius -> radius * RADIUS_STEP)
                .toArray();
        int stride = (int) Math.max(1, smallestM / 3 / cellM);
        int columns = grid.width() / stride;
        Candidate[] best = IntStream.range(0, columns * (grid.height() / stride))
                .parallel()
                .mapToObj(i -> bestDisc(
                        grid,
                        orientations,
                        grid.position(
                                i % columns * stride + (stride - 1) / 2.0, i / columns * stride + (stride - 1) / 2.0),
                        radii))
                .toArray(Candidate[]::new);
        return IntStream.range(0, best.length)
                .filter(i -> best[i].circularity() >= settings.minCircularity() && isPeak(best, i, columns))
                .mapToObj(i -> best[i])
                .toList();
    }

    private static boolean isPeak(Candidate[] all, int index, int columns) {
        for (int row = Math.max(0, index / columns - 1);
                row <= Math.min(all.length / columns - 1, index / columns + 1);
                row++) {
            for (int column = Math.max(0, index % columns - 1);
                    column <= Math.min(columns - 1, index % columns + 1);
                    column++) {
                if (all[row * columns + column].circularity() > all[index].circularity()) {
                    return false;
                }
            }
        }
        return true;
    }

    private static Candidate bestDisc(Grid grid, DominantOrientations orientations, Position centre, double[] radii) {
        Surroundings around = new Surroundings(grid, centre);
        double[] rings = new double[radii.length];
        Candidate best = new Candidate(centre, 0, 0);
        double sum = 0;
        for (int ring = 0; ring < radii.length; ring++) {
            rings[ring] = circularity(around, orientations, radii[ring]);
            sum += rings[ring] - (ring >= RINGS ? rings[ring - RINGS] : 0);
            if (ring >= RINGS - 1 && sum / RINGS > best.circularity()) {
                best = new Candidate(centre, radii[ring], sum / RINGS);
            }
        }
        return best;
    }

    /** A gap counts as no evidence, so an arc under cloud scores less than a whole ring. */
    private static double circularity(Surroundings around, DominantOrientations orientations, double radiusM) {
        double sum = 0;
        // Opposite points share their tangent.
        for (int point = 0; point < Outline.POINTS / 2; point += 2) {
            double cos = Outline.cos(point);
            double sin = Outline.sin(point);
            sum -= alignment(orientations, around.cell(radiusM * cos, radiusM * sin), cos, sin)
                    + alignment(orientations, around.cell(-radiusM * cos, -radiusM * sin), cos, sin);
        }
        return sum / (Outline.POINTS / 2.0);
    }

    /** With a direction: 1 along it, -1 across it and 0 in a gap. */
    private static double alignment(DominantOrientations orientations, int cell, double cos, double sin) {
        return cell == Surroundings.OUTSIDE || Float.isNaN(orientations.cosine()[cell])
                ? 0
                : orientations.cosine()[cell] * (cos * cos - sin * sin)
                        + orientations.sine()[cell] * 2 * cos * sin;
    }
}
