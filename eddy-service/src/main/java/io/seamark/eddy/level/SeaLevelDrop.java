package io.seamark.eddy.level;

import io.seamark.common.geo.Earth;
import java.util.function.DoubleUnaryOperator;

/** The slope of the sea surface that balances circular flow: g dh/dr = V^2 / r + f V. */
public final class SeaLevelDrop {
    private static final int STEPS = 20;

    private SeaLevelDrop() {}

    /**
     * The level at the centre less that at a radius, in metres, by the midpoint rule; NaN if the profile has a gap.
     *
     * @param speed anticlockwise, in m/s, at a distance in metres
     */
    public static double across(DoubleUnaryOperator speed, double radiusM, double lat) {
        double step = radiusM / STEPS;
        double rise = 0;
        for (int i = 0; i < STEPS; i++) {
            double radius = (i + 0.5) * step;
            double tangential = speed.applyAsDouble(radius);
            rise += (tangential * tangential / radius + Earth.coriolis(lat) * tangential) * step / Earth.GRAVITY_M_S2;
        }
        return -rise;
    }
}
