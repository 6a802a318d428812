package io.seamark.common.netcdf;

import static io.seamark.common.geo.Earth.ZERO_CELSIUS;

import io.seamark.common.failure.BadInputException;
import java.util.Locale;

/** The unit that a temperature variable states. */
public enum TemperatureUnit {
    KELVIN,
    CELSIUS,
    FAHRENHEIT,
    /** Told from the values: no sea is near 150 in either kelvin or Celsius. */
    UNSTATED;

    private static final double BETWEEN_SCALES = 150;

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
        int high = 0;
        int low = 0;
        for (float value : values) {
            high += value > BETWEEN_SCALES && value < 400 ? 1 : 0;
            low += value < BETWEEN_SCALES && value > -50 && value != 0 ? 1 : 0;
        }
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
