package io.seamark.common.netcdf;

import io.seamark.common.failure.BadInputException;
import java.util.Locale;
import java.util.stream.IntStream;

/** The unit that a temperature variable states. */
public enum TemperatureUnit {
    KELVIN,
    CELSIUS,
    FAHRENHEIT,
    /** Told from the values: no sea is near 150 in either kelvin or Celsius. */
    UNSTATED;

    private static final double BETWEEN_SCALES = 150;
    private static final double ZERO_CELSIUS = 273.15;

    public static TemperatureUnit of(NetcdfVariable variable) {
        String stated = variable.attributes().text("units", "unit").orElse("");
        return switch (Spelling.plain(stated.replace("\u2103", "C").replace("\u00BA", ""))
                .replaceFirst("^(degrees|degree|degs|deg|o)", "")) {
            case "k", "kelvin", "kelvins" -> KELVIN;
            case "c", "celsius", "celcius", "centigrade" -> CELSIUS;
            case "f", "fahrenheit" -> FAHRENHEIT;
            case "", "none", "unknown" -> UNSTATED;
            default ->
                throw new BadInputException("the units of '" + variable.name() + "' are '" + stated
                        + "'; expected kelvin, Celsius or Fahrenheit");
        };
    }

    /** Converts in place. */
    public float[] toKelvin(float[] values, String variable) {
        long high = IntStream.range(0, values.length)
                .filter(i -> values[i] > BETWEEN_SCALES && values[i] < 400)
                .count();
        long low = IntStream.range(0, values.length)
                .filter(i -> values[i] < BETWEEN_SCALES && values[i] > -50 && values[i] != 0)
                .count();
        if (this == KELVIN ? high == 0 && low > 0 : this != UNSTATED && low == 0 && high > 0) {
            throw new BadInputException("the units of '" + variable + "' say " + name().toLowerCase(Locale.ROOT)
                    + ", but no value is a sea temperature in them");
        }
        if (this == KELVIN || (this == UNSTATED && high > low)) {
            return values;
        }
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) ((this == FAHRENHEIT ? (values[i] - 32) / 1.8 : values[i]) + ZERO_CELSIUS);
        }
        return values;
    }
}
