package io.seamark.ingest.format.netcdf;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.netcdf.NetcdfVariable;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;

/**
 * The variable from which a layer is read.
 *
 * @param block reads an origin and a shape, in the layer's own scale
 */
public record LayerSource(NetcdfVariable variable, BiFunction<int[], int[], float[]> block) {
    public static LayerSource asStored(NetcdfVariable variable) {
        return new LayerSource(variable, variable::floats);
    }

    public static LayerSource converted(NetcdfVariable variable, DoubleUnaryOperator conversion) {
        return new LayerSource(variable, (origin, shape) -> {
            float[] values = variable.floats(origin, shape);
            for (int i = 0; i < values.length; i++) {
                values[i] = Float.isNaN(values[i]) ? Float.NaN : (float) conversion.applyAsDouble(values[i]);
            }
            return values;
        });
    }

    public static LayerSource flags(NetcdfVariable variable, IntUnaryOperator translation) {
        return new LayerSource(variable, (origin, shape) -> {
            int[] bits = variable.bits(origin, shape);
            float[] flags = new float[bits.length];
            for (int i = 0; i < bits.length; i++) {
                flags[i] = translation.applyAsInt(bits[i]);
            }
            return flags;
        });
    }

    /** Joins this with a variable of the same shape. */
    LayerSource joined(LayerSource other, DoubleBinaryOperator join) {
        if (!variable.dimensions().equals(other.variable.dimensions())) {
            throw new BadInputException(
                    "'" + variable.name() + "' and '" + other.variable.name() + "' must have the same dimensions");
        }
        return new LayerSource(variable, (origin, shape) -> {
            float[] values = block.apply(origin, shape);
            float[] others = other.block.apply(origin, shape);
            for (int i = 0; i < values.length; i++) {
                values[i] = (float) join.applyAsDouble(values[i], others[i]);
            }
            return values;
        });
    }

    /** NASA's qual_sst, which runs from 0 (best) down to 4 (not processed). */
    public static LayerSource nasaQuality(NetcdfVariable variable) {
        return converted(variable, level -> level < 0 || level == 4 ? 0 : level <= 2 ? 5 - level : 1);
    }

    LayerSource withGapsAs(float value) {
        return new LayerSource(variable, (origin, shape) -> {
            float[] values = block.apply(origin, shape);
            for (int i = 0; i < values.length; i++) {
                values[i] = Float.isNaN(values[i]) ? value : values[i];
            }
            return values;
        });
    }
}
