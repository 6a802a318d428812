package io.seamark.common.netcdf;

import io.seamark.common.failure.BadInputException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import ucar.ma2.Array;
import ucar.ma2.InvalidRangeException;
import ucar.nc2.Variable;

/** A variable whose values come unpacked, with NaN wherever the file says that there is none. */
public final class NetcdfVariable {
    /** The most values read at once: a 2 km full disc has 30 million. */
    public static final int MAX_VALUES = 200_000_000;

    private final Variable variable;

    NetcdfVariable(Variable variable) {
        this.variable = variable;
    }

    public String name() {
        return variable.getShortName();
    }

    /** Empty at the top of the file. */
    public String group() {
        return variable.getParentGroup().getShortName();
    }

    public Attributes attributes() {
        return new Attributes(variable.getAttributes());
    }

    public boolean isNumeric() {
        return variable.getDataType().isNumeric();
    }

    public int[] shape() {
        return variable.getShape();
    }

    public List<String> dimensions() {
        return variable.getDimensions().stream()
                .map(dimension -> Objects.toString(dimension.getShortName(), ""))
                .toList();
    }

    /** The first character for each index of the first dimension, as quality flags are stored; none for numbers. */
    public String letters() {
        if (variable.getDataType() != ucar.ma2.DataType.CHAR
                || variable.getRank() == 0
                || variable.getSize() > MAX_VALUES) {
            return "";
        }
        try {
            Array stored = variable.read();
            int count = shape()[0];
            StringBuilder letters = new StringBuilder();
            for (int i = 0; i < count; i++) {
                letters.append(stored.getChar((int) (i * stored.getSize() / count)));
            }
            return letters.toString();
        } catch (IOException | RuntimeException e) {
            throw NetcdfReader.damaged(e);
        }
    }

    public float[] floats() {
        return floats(new int[variable.getRank()], shape());
    }

    public float[] floats(int[] origin, int[] shape) {
        Array stored = read(origin, shape);
        Unpacking unpacking = unpacking();
        float[] values = new float[(int) stored.getSize()];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) unpacking.apply(stored.getDouble(i));
        }
        return values;
    }

    /** For times and axes, which a float would round. */
    public double[] doubles() {
        Array stored = read(new int[variable.getRank()], shape());
        Unpacking unpacking = unpacking();
        return IntStream.range(0, (int) stored.getSize())
                .mapToDouble(i -> unpacking.apply(stored.getDouble(i)))
                .toArray();
    }

    /** Bit fields, with zero for fill. The valid range is ignored: producers add bits and leave it as it was. */
    public int[] bits(int[] origin, int[] shape) {
        Array stored = read(origin, shape);
        Unpacking unpacking = unpacking();
        return IntStream.range(0, (int) stored.getSize())
                .map(i -> unpacking.isFill(stored.getDouble(i)) ? 0 : stored.getInt(i))
                .toArray();
    }

    private Unpacking unpacking() {
        return new Unpacking(variable.getDataType(), variable.isUnsigned(), attributes());
    }

    private Array read(int[] origin, int[] shape) {
        if (!isNumeric()) {
            throw new BadInputException(
                    "the variable '" + name() + "' must hold numbers, but holds " + variable.getDataType());
        }
        double count = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
        if (count > MAX_VALUES) {
            throw new BadInputException("the variable '" + name() + "' needs " + Arrays.toString(shape)
                    + " values at once; the limit is " + MAX_VALUES);
        }
        try {
            return shape.length == 0
                    ? variable.read()
                    : variable.read(origin, shape).copy();
        } catch (IOException | InvalidRangeException | RuntimeException e) {
            throw NetcdfReader.damaged(e);
        }
    }
}
