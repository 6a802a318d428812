package io.seamark.eddy.search;

import io.seamark.common.geo.Grid;
import io.seamark.common.geo.Position;
import io.seamark.eddy.orientation.DominantOrientations;

/** Bends and moves a circle until it runs along the orientations, and measures how much still crosses it. */
final class CoreOutline {
    private static final int ROUNDS = 12;
    private static final int HARMONICS = 3;
    private static final double DAMPING = 0.7;
    private static final double[] NESTED = {0.6, 0.8, 1};

    /** The angle counted where the map has a gap: that of a random orientation. */
    private static final double UNKNOWN_ANGLE = Math.PI / 4;

    private final Grid grid;
    private final DominantOrientations orientations;

    CoreOutline(Grid grid, DominantOrientations orientations) {
        this.grid = grid;
        this.orientations = orientations;
    }

    /**
     * The angle between an orientation and the curve is the slope that the logarithm of the radius lacks there.
     * Its first harmonic moves the centre, and the next two change the shape.
     */
    Outline fit(Outline start) {
        Outline outline = start;
        for (int round = 0; round < ROUNDS; round++) {
            double[] slopes = missingSlopes(outline);
            double[] radii = outline.radiiM().clone();
            Position centre = outline.centre();
            for (int harmonic = 1; harmonic <= HARMONICS; harmonic++) {
                double cosine = 0;
                double sine = 0;
                for (int point = 0; point < Outline.POINTS; point++) {
                    cosine -= DAMPING * 2 * slopes[point] * Outline.sin(harmonic * point) / (harmonic * Outline.POINTS);
                    sine += DAMPING * 2 * slopes[point] * Outline.cos(harmonic * point) / (harmonic * Outline.POINTS);
                }
                if (harmonic == 1) {
                    centre = centre.moved(NESTED[1] * cosine * start.radiusM(), NESTED[1] * sine * start.radiusM());
                }
                for (int point = 0; harmonic > 1 && point < Outline.POINTS; point++) {
                    radii[point] *=
                            Math.exp(cosine * Outline.cos(harmonic * point) + sine * Outline.sin(harmonic * point));
                }
            }
            outline = new Outline(centre, radii);
            outline = outline.scaled(start.radiusM() / outline.radiusM());
        }
        return outline;
    }

    private double[] missingSlopes(Outline outline) {
        Surroundings around = new Surroundings(grid, outline.centre());
        double[] slopes = new double[Outline.POINTS];
        for (int point = 0; point < Outline.POINTS; point++) {
            for (double scale : NESTED) {
                int cell = around.cell(scale * outline.eastM(point), scale * outline.northM(point));
                if (isKnown(cell)) {
                    // The sine of the doubled angle ignores orientations that cross at right angles.
                    slopes[point] += orientations.significance(cell)
                            * Math.sin(2 * (outline.tangent(point) - orientations.angle(cell)))
                            / (2 * NESTED.length);
                }
            }
        }
        return slopes;
    }

    /** The mean angle between the orientations and the curve. */
    double leakageDegrees(Outline outline) {
        Surroundings around = new Surroundings(grid, outline.centre());
        double sum = 0;
        for (int point = 0; point < Outline.POINTS; point++) {
            int cell = around.cell(outline.eastM(point), outline.northM(point));
            sum += isKnown(cell)
                    ? Math.abs(Math.IEEEremainder(outline.tangent(point) - orientations.angle(cell), Math.PI))
                    : UNKNOWN_ANGLE;
        }
        return Math.toDegrees(sum / Outline.POINTS);
    }

    private boolean isKnown(int cell) {
        return cell != Surroundings.OUTSIDE && orientations.significance(cell) > 0;
    }
}
