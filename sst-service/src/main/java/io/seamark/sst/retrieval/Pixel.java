package io.seamark.sst.retrieval;

/**
 * What an equation may use. Temperatures are in kelvin; what is unknown is NaN.
 *
 * @param difference T11 - T12
 * @param slant the secant of the satellite's zenith angle, less one
 * @param difference8 T11 - T8.6
 * @param difference112 T11 - T11.2
 */
public record Pixel(
        double t11,
        double difference,
        double t4,
        double slant,
        double guess,
        double sunElevation,
        double difference8,
        double difference112) {
    /** Of an imager that has neither 8.6 nor 11.2 um. */
    public Pixel(double t11, double difference, double t4, double slant, double guess, double sunElevation) {
        this(t11, difference, t4, slant, guess, sunElevation, Double.NaN, Double.NaN);
    }

    public Pixel withGuess(double kelvin) {
        return new Pixel(t11, difference, t4, slant, kelvin, sunElevation, difference8, difference112);
    }

    /** As the equations for the day would see it. */
    public Pixel byDay() {
        return new Pixel(t11, difference, Double.NaN, slant, guess, 90, difference8, difference112);
    }
}
