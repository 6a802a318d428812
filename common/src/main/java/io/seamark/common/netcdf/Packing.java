package io.seamark.common.netcdf;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** How physical values are stored: value = stored x scale + offset, with the type's fill for a gap. */
public record Packing(NumberType type, double scale, double offset) {
    public static final Packing FLOAT = plain(NumberType.FLOAT);
    /** GHRSST's usual packing of a temperature in kelvin. */
    public static final Packing TEMPERATURE = new Packing(NumberType.SHORT, 0.01, 273.15);

    public static Packing plain(NumberType type) {
        return new Packing(type, 1, 0);
    }

    public static Packing shorts(double scale) {
        return new Packing(NumberType.SHORT, scale, 0);
    }

    boolean isScaled() {
        return scale != 1 || offset != 0;
    }

    /** This packing, with the step made a whole multiple if that is needed to hold every value. */
    Packing widenedFor(float[] values) {
        double largest = 0;
        for (float value : values) {
            if (Math.abs(value - offset) > largest) {
                largest = Math.abs(value - offset);
            }
        }
        double multiple = Math.ceil(Math.rint(largest / scale) / type.largest());
        return multiple > 1 ? new Packing(type, scale * multiple, offset) : this;
    }

    byte[] pack(float[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(values.length * type.size()).order(ByteOrder.LITTLE_ENDIAN);
        for (float value : values) {
            type.put(bytes, Float.isNaN(value) ? type.fill() : (value - offset) / scale);
        }
        return bytes.array();
    }
}
