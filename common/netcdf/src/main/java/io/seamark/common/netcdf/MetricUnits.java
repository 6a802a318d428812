package io.seamark.common.netcdf;

import io.seamark.common.failure.BadInputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lengths and speeds in their usual spellings. A variable without units is taken to be in metres and seconds. */
public final class MetricUnits {
    private static final double KNOT_M_S = 1852.0 / 3600;
    private static final String KNOTS = "knots?|kts?|kn";
    private static final Pattern LAST_UNIT =
            Pattern.compile("(" + KNOTS + "|km(per)?h(ou)?r?1?|(cm|mm|centimet(er|re)s?)(per)?s(ec(ond)?)?1?)$");
    private static final Pattern SPEED = Pattern.compile("(.*?)(?:per)?s(?:ec(?:ond)?s?)?1?");

    private MetricUnits() {}

    /** The metres in one unit of a variable. */
    public static double metres(NetcdfVariable variable) {
        return known(variable, metres(Spelling.plainAttribute(variable, "units")), "m or cm");
    }

    public static double metresPerSecond(NetcdfVariable variable) {
        return known(
                variable, metresPerSecond(variable.attributes().text("units").orElse("")), "m/s, cm/s or knots");
    }

    /** NaN if the units are no speed. */
    public static double metresPerSecond(String units) {
        String plain = Spelling.plain(units);
        Matcher speed = SPEED.matcher(plain);
        return plain.matches(KNOTS)
                ? KNOT_M_S
                : plain.matches("km(per)?h(ou)?r?1?") ? 1 / 3.6 : metres(speed.matches() ? speed.group(1) : plain);
    }

    /** For a plainly spelt heading, which may end in a unit or have none. */
    public static double metresPerSecondAtEndOf(String heading) {
        Matcher unit = LAST_UNIT.matcher(heading.replaceFirst("смс1?$", "cms"));
        return unit.find() ? metresPerSecond(unit.group()) : 1;
    }

    private static double metres(String plain) {
        String unit = plain.replaceFirst("met(er|re)s?$", "m");
        return switch (unit) {
            case "", "m" -> 1;
            case "cm", "centim" -> 0.01;
            case "mm", "millim" -> 0.001;
            default -> Double.NaN;
        };
    }

    private static double known(NetcdfVariable variable, double factor, String expected) {
        if (Double.isNaN(factor)) {
            throw new BadInputException("'" + variable.name() + "' has the units '"
                    + variable.attributes().text("units").orElse("") + "'; expected " + expected);
        }
        return factor;
    }
}
