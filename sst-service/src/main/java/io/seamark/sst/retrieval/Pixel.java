package io.seamark.sst.retrieval;

/**
 * What an equation may use. Temperatures are in kelvin; what is unknown is NaN.
 *
 * @param difference T11 - T12
 * @param slant the secant of the satellite's zenith angle, less one
 */
public record Pixel(double t11, double difference, double t4, double slant, double guess, double sunElevation) {
    public Pixel withGuess(double kelvin) {
        return new Pixel(t11, difference, t4, slant, kelvin, sunElevation);
    }
}
