package io.seamark.common.netcdf;

import java.util.Arrays;
import java.util.function.Consumer;

/** A box of a variable's indices. Its elements run along the last axis first. */
record Block(int[] origin, int[] shape) {
    /** As a real number, since a damaged header can claim more than a long holds. */
    static double size(int[] shape) {
        return Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a == 0 || b == 0 ? 0 : a * b);
    }

    long end(int axis) {
        return (long) origin[axis] + shape[axis];
    }

    /** Has no elements if the two do not meet. */
    Block shared(Block other) {
        Block shared = new Block(new int[shape.length], new int[shape.length]);
        for (int axis = 0; axis < shape.length; axis++) {
            shared.origin[axis] = Math.max(origin[axis], other.origin[axis]);
            shared.shape[axis] = (int) Math.max(0, Math.min(end(axis), other.end(axis)) - shared.origin[axis]);
        }
        return shared;
    }

    /** The place of an index among this block's elements. */
    int offsetOf(int[] index) {
        int offset = 0;
        for (int axis = 0; axis < shape.length; axis++) {
            offset = offset * shape[axis] + index[axis] - origin[axis];
        }
        return offset;
    }

    /** Steps through the first few axes, and leaves the others at their start. The array is used again. */
    void forEachIndex(int axes, Consumer<int[]> action) {
        int[] index = origin.clone();
        for (boolean more = size(shape) > 0; more; ) {
            action.accept(index);
            int axis = axes - 1;
            while (axis >= 0 && ++index[axis] == end(axis)) {
                index[axis] = origin[axis];
                axis--;
            }
            more = axis >= 0;
        }
    }
}
