package io.seamark.common.netcdf;

import java.nio.ByteBuffer;
import java.util.stream.IntStream;

/**
 * An attribute as the file holds it.
 *
 * @param text its first string; empty for numbers
 */
record StoredAttribute(String name, StoredType type, ByteBuffer values, String text) {
    /** More than any range, list of fill values or list of wavelengths has. */
    private static final int MOST_NUMBERS = 64;

    StoredAttribute {
        values = values.slice().order(type.order());
    }

    double[] numbers() {
        if (type.isNumeric()) {
            return IntStream.range(0, Math.min(MOST_NUMBERS, values.limit() / type.size()))
                    .mapToDouble(index -> type.number(values, index * type.size()))
                    .toArray();
        }
        try {
            return new double[] {Double.parseDouble(text)};
        } catch (NumberFormatException words) {
            return new double[0];
        }
    }
}
