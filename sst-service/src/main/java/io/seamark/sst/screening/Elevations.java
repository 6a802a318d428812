package io.seamark.sst.screening;

import java.util.function.DoubleBinaryOperator;

/** The elevations of the sun and the satellite in 16 bits, so that a limit which depends on them is found by one look-up. */
final class Elevations {
    private static final int SUN_STEPS_PER_DEGREE = 4;
    private static final int SUN_STEPS = 180 * SUN_STEPS_PER_DEGREE;

    /** Of one degree each. */
    private static final int SATELLITE_STEPS = 91;

    private Elevations() {}

    /** The sun's is rounded down and tabulated at the middle of its step, so that a limit at a whole degree stays there. */
    static char pack(double sun, double satellite) {
        int sunStep = Math.max(0, Math.min(SUN_STEPS - 1, (int) ((sun + 90) * SUN_STEPS_PER_DEGREE)));
        return (char) (sunStep * SATELLITE_STEPS + Math.max(0, (int) (satellite + 0.5)));
    }

    static float[] tabulate(DoubleBinaryOperator limit) {
        float[] limits = new float[SUN_STEPS * SATELLITE_STEPS];
        for (int packed = 0; packed < limits.length; packed++) {
            limits[packed] = (float) limit.applyAsDouble(
                    (Math.floorDiv(packed, SATELLITE_STEPS) + 0.5) / SUN_STEPS_PER_DEGREE - 90,
                    packed % SATELLITE_STEPS);
        }
        return limits;
    }
}
