package io.seamark.sst.screening;

import io.seamark.common.raster.Rasters;
import io.seamark.sst.pixels.RowExtremes;

/**
 * Picks the pixels from which a clear sky is learned: even ones, about as warm as the first guess. A deck of low cloud
 * and a veil of cirrus are even too, so the less the channels can rule them out, the nearer the guess a pixel must be.
 */
final class SurelyClear {
    /** The most that T11 may vary over 3 x 3 pixels. */
    private static final float EVEN_KELVIN = 0.7f;

    /** The window channel alone may read this far below the coldest guess. */
    private static final double WINDOW_DEFICIT_KELVIN = 2;

    /** How much colder still a pixel may be if its channels show no low cloud. */
    private static final double UNCLOUDED_ALLOWANCE_KELVIN = 2.5;

    /** T4 - T11 must stay this far from the fog table to show that there is none. */
    private static final double FOG_MARGIN_KELVIN = 1;

    /** Cirrus that cools T11 by a few kelvin raises T4 - T11 above this, by day and by night. */
    static final double CIRRUS_4UM_KELVIN = 3;

    /** Moist air raises it too, by at most this share of the cirrus table's T11 - T12. */
    private static final double MOIST_4UM_SHARE = 0.7;

    /** Fog is hardly colder than the sea, so a pixel beyond the fog table must be this near the guess. */
    private static final double FOG_DEFICIT_KELVIN = 1;

    private SurelyClear() {}

    static boolean[] among(Evidence seen, int[] flags, float[] coldestGuess) {
        int width = seen.channels().width();
        boolean[] sure = new boolean[flags.length];
        Rasters.forEachRow(
                seen.channels().height(), () -> new RowExtremes(seen.channels().t11(), width), (around, row) -> {
                    around.read(row);
                    seen.prefetch(row * width, (row + 1) * width);
                    for (int column = 0; column < width; column++) {
                        int pixel = row * width + column;
                        sure[pixel] = (flags[pixel] & CloudMask.REJECTED) == 0
                                && around.most[column] - around.least[column] < EVEN_KELVIN
                                && isPlausible(seen, pixel, coldestGuess[pixel]);
                    }
                });
        return sure;
    }

    private static boolean isPlausible(Evidence seen, int pixel, double coldestGuess) {
        double fog = ThresholdTests.beyondFogTable(seen, pixel);
        boolean noLowCloud = fog < -FOG_MARGIN_KELVIN || ThresholdTests.seesLowCloudByDay(seen, pixel);
        double allowance = noLowCloud ? UNCLOUDED_ALLOWANCE_KELVIN : 0;
        boolean tooCold = coldestGuess - seen.retrieved()[pixel]
                        > seen.limit(seen.limits().belowGuess(), pixel) + allowance
                && coldestGuess - seen.windowOnly().applyAsDouble(pixel) > WINDOW_DEFICIT_KELVIN + allowance;
        return !tooCold && !(fog > 0 && windowDeficit(seen, pixel) > FOG_DEFICIT_KELVIN) && !mayBeCirrus(seen, pixel);
    }

    /** Beyond the cirrus table a pixel needs a witness that the instrument is at fault, and not the sky. */
    private static boolean mayBeCirrus(Evidence seen, int pixel) {
        double aboveTable = ThresholdTests.aboveCirrusTable(seen, pixel);
        double table = seen.difference(ChannelDifference.SPLIT_WINDOW, pixel) - aboveTable;
        double ofTheBand =
                Math.max(0, seen.limit(seen.limits().cirrusAllowance(), pixel) - ThresholdTests.CALIBRATION_KELVIN);
        return seen.difference(ChannelDifference.DARK_4UM, pixel) > CIRRUS_4UM_KELVIN + MOIST_4UM_SHARE * table
                || (aboveTable > ofTheBand
                        && !(seen.channels().t4()[pixel] - seen.channels().t11()[pixel] < CIRRUS_4UM_KELVIN)
                        && windowDeficit(seen, pixel) > WINDOW_DEFICIT_KELVIN);
    }

    /** The coldest guess is too low a bar to excuse a pixel from a table. */
    private static double windowDeficit(Evidence seen, int pixel) {
        return seen.at(seen.guess().kelvin(), pixel) - (float) seen.windowOnly().applyAsDouble(pixel);
    }
}
