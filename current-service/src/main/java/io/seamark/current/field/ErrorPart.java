package io.seamark.current.field;

import io.seamark.common.raster.Rasters;
import java.util.Locale;

/**
 * The parts of the stated error, whose squares add up. Each is a sign of doubt from the fit, times a factor that
 * benchmarks/accuracy/calibrate.py gives.
 */
public enum ErrorPart {
    FRONTS(1.63, "what is open, in proportion to the speed that the sea and its fronts suggest"),
    SPEED(2.47, "the speed that was found, in proportion to how quickly the flow changes"),
    SHORE(12.7, "what is open near the shore, where a narrow jet may hide"),
    FAINTNESS(18.5, "what is open where a faint pattern stands still"),
    DEPARTURE(0.85, "the change from the expected flow or a front's jet, where held-out passes do not bear it out"),
    WIND(0.57, "the wind's drift, which is only modelled");

    public final double factor;
    public final String meaning;

    ErrorPart(double factor, String meaning) {
        this.factor = factor;
        this.meaning = meaning;
    }

    public String variable() {
        return "error_from_" + name().toLowerCase(Locale.ROOT);
    }

    /** A standing pattern shows where the water runs, and not how fast. So does the shore. */
    boolean liesAlongTheFlow() {
        return this == SHORE || this == FAINTNESS;
    }

    /** In m/s at each node. */
    float[] of(Doubt doubt) {
        return Rasters.of(doubt.open().length, node -> factor * sign(doubt, node));
    }

    /** The speed that rests on a faint, standing pattern. That misleads every pass alike, so more passes do not shrink it. */
    private static double unconfirmed(Doubt doubt, int node) {
        return doubt.speed()[node] * Math.sqrt(doubt.faintness()[node]) * doubt.standingShare()[node];
    }

    private double sign(Doubt doubt, int node) {
        return switch (this) {
            case SHORE ->
                Math.max(doubt.posterior()[node], unconfirmed(doubt, node)) * Math.sqrt(doubt.landShare()[node]);
            case FRONTS -> doubt.posterior()[node] * doubt.typical()[node];
            // Where the passes show nothing, the change that was fitted is none, and what is open stands in for it.
            case SPEED ->
                doubt.speed()[node]
                        * Math.hypot(doubt.change()[node], Math.pow(doubt.open()[node], 2) / doubt.typical()[node]);
            case FAINTNESS -> doubt.open()[node] * doubt.faintness()[node] * doubt.standingShare()[node];
            case DEPARTURE -> doubt.departure()[node] * doubt.unproven()[node];
            // The root of the drift goes as the wind's speed.
            case WIND -> Math.sqrt(Math.sqrt(doubt.windDrift().squared(node)));
        };
    }
}
