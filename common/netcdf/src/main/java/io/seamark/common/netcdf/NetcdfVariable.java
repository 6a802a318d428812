package io.seamark.common.netcdf;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** A variable whose values come unpacked, with NaN wherever the file says that there is none. */
public final class NetcdfVariable {
    public static final int MAX_VALUES = Limits.VALUES;

    private final StoredFile.Variable stored;
    private final StoredType type;

    NetcdfVariable(StoredFile.Variable stored) {
        this.stored = stored;
        this.type = stored.type();
    }

    public String name() {
        return stored.name();
    }

    /** Empty at the top of the file. */
    public String group() {
        return stored.group();
    }

    public Attributes attributes() {
        return new Attributes(stored.attributes());
    }

    public boolean isNumeric() {
        return type.isNumeric();
    }

    public int[] shape() {
        return stored.shape().clone();
    }

    /** How many values it has, which may be more than can be read. */
    public double size() {
        return Block.size(stored.shape());
    }

    public List<String> dimensions() {
        return stored.dimensions();
    }

    public boolean isText() {
        return type.kind() == StoredType.Kind.TEXT || type.kind() == StoredType.Kind.VARIABLE_TEXT;
    }

    /** Whether it holds single letters, which along its last dimension may spell words. */
    public boolean isLetters() {
        return StoredTexts.areLetters(type) && stored.shape().length > 0;
    }

    /** Each element of a variable of text. */
    public String[] texts() {
        return StoredTexts.read(stored, false);
    }

    /** The letters of its last dimension joined. */
    public String[] words() {
        return StoredTexts.read(stored, true);
    }

    /** Integers as they are stored, whatever they mean. */
    public short[] counts(int[] origin, int[] shape) {
        if (!type.isInteger() || type.size() != Short.BYTES) {
            throw new BadInputException("the variable '" + name() + "' must hold counts of 16 bits, and does not");
        }
        Block block = new Block(origin, shape);
        short[] counts = new short[checkedSize(block, Short.BYTES)];
        Arrays.fill(counts, (short) -1);
        stored.storage().read(block, (bytes, at, first, count) -> {
            for (int i = 0; i < count; i++) {
                counts[first + i] = bytes.getShort(at + Short.BYTES * i);
            }
        });
        return counts;
    }

    /** What a count means; NaN if it is none that the variable can hold. */
    public DoubleUnaryOperator meaningOfCounts() {
        Unpacking unpacking = unpacking();
        return count -> unpacking.apply(type.kind() == StoredType.Kind.SIGNED ? (short) (int) count : count);
    }

    public float[] floats() {
        return floats(new int[stored.shape().length], shape());
    }

    public float[] floats(int[] origin, int[] shape) {
        Unpacking unpacking = unpacking();
        Block block = new Block(origin, shape);
        float[] values = new float[checkedSize(block, Float.BYTES)];
        Arrays.fill(values, Float.NaN);
        boolean fewNumbers = type.isInteger() && type.size() <= Short.BYTES && values.length > 1 << (8 * type.size());
        stored.storage()
                .read(
                        block,
                        fewNumbers
                                ? byTable(unpacking, values)
                                : type.size() == Integer.BYTES
                                        ? byRuns(unpacking, values)
                                        : oneByOne(unpacking, values));
        return values;
    }

    /** Unpacks each number that the type can hold once. */
    private Storage.Runs byTable(Unpacking unpacking, float[] values) {
        float[] table = new float[1 << (8 * type.size())];
        int signed = type.kind() == StoredType.Kind.SIGNED ? table.length / 2 : table.length;
        for (int bits = 0; bits < table.length; bits++) {
            table[bits] = (float) unpacking.apply(bits < signed ? bits : bits - table.length);
        }
        return type.size() == Byte.BYTES
                ? (bytes, at, first, count) -> {
                    for (int i = 0; i < count; i++) {
                        values[first + i] = table[Byte.toUnsignedInt(bytes.get(at + i))];
                    }
                }
                : (bytes, at, first, count) -> {
                    for (int i = 0; i < count; i++) {
                        values[first + i] = table[bytes.getChar(at + Short.BYTES * i)];
                    }
                };
    }

    /** Numbers of four bytes are mostly times, which repeat along a line, or places, which need no unpacking. */
    private Storage.Runs byRuns(Unpacking unpacking, float[] values) {
        float plainBelow = type.isInteger() ? 0 : unpacking.plainBelow();
        return (bytes, at, first, count) -> {
            int last = 0;
            float value = 0;
            for (int i = 0; i < count; i++) {
                int bits = bytes.getInt(at + Integer.BYTES * i);
                if (bits != last || i == 0) {
                    last = bits;
                    value = Float.intBitsToFloat(bits);
                    value = Math.abs(value) < plainBelow
                            ? value
                            : (float) unpacking.apply(type.number(bytes, at + Integer.BYTES * i));
                }
                values[first + i] = value;
            }
        };
    }

    private Storage.Runs oneByOne(Unpacking unpacking, float[] values) {
        return (bytes, at, first, count) -> {
            for (int i = 0; i < count; i++) {
                values[first + i] = (float) unpacking.apply(type.number(bytes, at + i * type.size()));
            }
        };
    }

    /** For times and axes, which a float would round. */
    public double[] doubles() {
        Unpacking unpacking = unpacking();
        Block block = new Block(new int[stored.shape().length], shape());
        double[] values = new double[checkedSize(block, Double.BYTES)];
        Arrays.fill(values, Double.NaN);
        stored.storage().read(block, (bytes, at, first, count) -> {
            for (int i = 0; i < count; i++) {
                values[first + i] = unpacking.apply(type.number(bytes, at + i * type.size()));
            }
        });
        return values;
    }

    /** Bit fields, with zero for fill. The valid range is ignored: producers add bits and leave it as it was. */
    public int[] bits(int[] origin, int[] shape) {
        Unpacking unpacking = unpacking();
        Block block = new Block(origin, shape);
        int[] values = new int[checkedSize(block, Integer.BYTES)];
        stored.storage().read(block, (bytes, at, first, count) -> {
            for (int i = 0; i < count; i++) {
                double number = type.number(bytes, at + i * type.size());
                values[first + i] = unpacking.isFill(number) ? 0 : (int) (long) number;
            }
        });
        return values;
    }

    private Unpacking unpacking() {
        if (!isNumeric()) {
            throw new BadInputException("the variable '" + name() + "' must hold numbers, and does not");
        }
        return new Unpacking(type, attributes());
    }

    private int checkedSize(Block block, int bytesEach) {
        String what = "the variable '" + name() + "'";
        for (int axis = 0; axis < stored.shape().length; axis++) {
            if (block.origin()[axis] < 0 || block.end(axis) > stored.shape()[axis]) {
                throw new BadInputException(what + " has " + stored.shape()[axis] + " values along '"
                        + dimensions().get(axis) + "', where " + block.end(axis) + " are needed");
            }
        }
        double size = Block.size(block.shape());
        Limits.requireCount(what, size, "values to read at once", MAX_VALUES);
        Limits.requireMemory(what, size * bytesEach);
        return (int) size;
    }
}
