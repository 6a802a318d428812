package io.seamark.sst.retrieval;

/**
 * How a set's error at night depends on the weather. A set fitted to buoys already holds the mean cool skin, so only
 * the departure from the mean weather of its match-ups is corrected.
 *
 * @param wind kelvin of satellite less buoy for each m/s
 * @param heatLoss the same for each W/m2
 */
public record NightSlopes(double wind, double meanWind, double heatLoss, double meanHeatLoss) {
    public static final NightSlopes NONE = new NightSlopes(0, 0, 0, 0);
    /** The skin hardly changes in stronger wind, and a straight line would. */
    public static final double STRONGEST_WIND = 12;

    /** To be added. It fades in through twilight, so that it draws no front. */
    public double correction(double windSpeed, double loss, double sunElevation) {
        double error = (Double.isNaN(windSpeed) ? 0 : wind * (Math.min(STRONGEST_WIND, windSpeed) - meanWind))
                + (Double.isNaN(loss) ? 0 : heatLoss * (loss - meanHeatLoss));
        return -error * DayAndNight.nightShare(sunElevation);
    }
}
