package io.seamark.common.netcdf;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The one place where a stored number becomes a physical value: sign, fill, valid range, scale and offset. */
final class Unpacking {

    private final double unsignedWrap;
    private final double scale;
    private final double offset;
    private final double[] fills;
    private final double min;
    private final double max;
    private final boolean rangeMayBePacked;
    private final boolean rangeMayBeUnpacked;

    Unpacking(StoredType type, Attributes attributes) {
        boolean unsigned = type.kind() == StoredType.Kind.UNSIGNED
                || attributes.text("_Unsigned").filter("true"::equalsIgnoreCase).isPresent();
        unsignedWrap = unsigned && type.isInteger() ? Math.pow(2, 8 * type.size()) : 0;
        scale = asWritten(attributes.number("scale_factor", 1));
        offset = asWritten(attributes.number("add_offset", 0));
        fills = DoubleStream.concat(
                        DoubleStream.of(attributes.number("_FillValue", type.defaultFill(unsigned))),
                        Arrays.stream(attributes.numbers("missing_value")))
                .map(fill -> !type.isInteger() && type.size() == Float.BYTES ? (float) fill : signless(fill))
                .toArray();

        double[] range = attributes.numbers("valid_range");
        boolean integers = attributes.isInteger("valid_range")
                || attributes.isInteger("valid_min")
                || attributes.isInteger("valid_max");
        double low = range.length == 2 ? range[0] : attributes.number("valid_min", Double.NEGATIVE_INFINITY);
        double high = range.length == 2 ? range[1] : attributes.number("valid_max", Double.POSITIVE_INFINITY);
        if (integers && high < low) {
            high = signless(high);
        }
        min = low <= high ? low : Double.NEGATIVE_INFINITY;
        max = low <= high ? high : Double.POSITIVE_INFINITY;
        // CF wants the range in packed units, but producers also give it in degrees: as reals, or as whole
        // numbers too close together to be counts of a 16-bit variable.
        boolean tooNarrowForCounts = type.size() > 1 && Math.abs(scale) < 0.05 && max - min < 100;
        rangeMayBePacked = !tooNarrowForCounts;
        rangeMayBeUnpacked = !integers || tooNarrowForCounts;
    }

    double apply(double stored) {
        double packed = signless(stored);
        double value = packed * scale + offset;
        boolean valid = (rangeMayBePacked && packed >= min && packed <= max)
                || (rangeMayBeUnpacked && value >= min && value <= max);
        return valid && !isFill(stored) && Double.isFinite(value) ? value : Double.NaN;
    }

    /** Real numbers smaller than this mean just what they say. */
    float plainBelow() {
        double nearestFill = Arrays.stream(fills)
                .filter(fill -> !Double.isNaN(fill))
                .map(Math::abs)
                .min()
                .orElse(Float.MAX_VALUE);
        boolean plain = scale == 1 && offset == 0 && min == Double.NEGATIVE_INFINITY && max == Double.POSITIVE_INFINITY;
        return plain ? (float) nearestFill : 0;
    }

    boolean isFill(double stored) {
        double packed = signless(stored);
        for (double fill : fills) {
            if (packed == fill) {
                return true;
            }
        }
        return false;
    }

    private double signless(double stored) {
        return stored < 0 ? stored + unsignedWrap : stored;
    }

    /** A float attribute of 0.01 means 0.01, not 0.009999999776. */
    private static double asWritten(double number) {
        return (float) number == number ? Double.parseDouble(Float.toString((float) number)) : number;
    }
}
