package io.seamark.common.geo;

import java.util.Arrays;

/**
 * Trigonometry in degrees for the loops over every pixel, from tables. It is many times quicker than {@link Math}'s and
 * right to 1e-8 radians, which from a geostationary orbit is less than a metre. NaN gives NaN.
 */
public final class Angles {
    private static final int TURN = 2048;
    private static final int SLOPES = 4096;

    /** A turn and a quarter, so that it holds the cosines too. */
    private static final double[] SINES = new double[TURN + TURN / 4];

    /** For slopes from zero to just over one. */
    private static final double[] ARC_TANGENTS = new double[SLOPES + 2];

    static {
        Arrays.setAll(SINES, step -> StrictMath.sin(2 * Math.PI * step / TURN));
        Arrays.setAll(ARC_TANGENTS, step -> Math.toDegrees(StrictMath.atan((double) step / SLOPES)));
    }

    private Angles() {}

    public static double sin(double degrees) {
        double steps = degrees * (TURN / 360.0);
        double nearest = Math.rint(steps);
        double rest = (steps - nearest) * (2 * Math.PI / TURN);
        int step = (int) nearest & (TURN - 1);
        return SINES[step] + rest * (SINES[step + TURN / 4] - rest * 0.5 * SINES[step]);
    }

    public static double cos(double degrees) {
        return sin(degrees + 90);
    }

    /** From -180 to 180. */
    public static double atan2(double y, double x) {
        double run = Math.abs(x);
        double rise = Math.abs(y);
        double angle = rise == 0 && run == 0 ? 0 : rise <= run ? atan(rise / run) : 90 - atan(run / rise);
        angle = x < 0 ? 180 - angle : angle;
        return y < 0 ? -angle : angle;
    }

    private static double atan(double slope) {
        double steps = slope * SLOPES;
        int step = (int) steps;
        return ARC_TANGENTS[step] + (steps - step) * (ARC_TANGENTS[step + 1] - ARC_TANGENTS[step]);
    }

    public static double asin(double sine) {
        return atan2(sine, Math.sqrt(Math.abs(1 - sine * sine)));
    }
}
