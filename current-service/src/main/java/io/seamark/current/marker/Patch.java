package io.seamark.current.marker;

/** A square of an image, at most 63 cells wide, ready to be compared with any place in an image of the same size. */
final class Patch {
    /** The share of a square that must be clear in both images. */
    private static final double ENOUGH_CLEAR = 0.5;

    final int left;
    final int bottom;
    final int side;
    final int needed;

    private final Contrasts own;
    private final Similarity similarity;

    /** For each row, a bit for each clear cell: in this patch, and in both of the last comparison. */
    private final long[] clear;

    private final long[] shared;

    private Patch(Contrasts own, int left, int bottom, int side, Similarity similarity) {
        this.own = own;
        this.left = left;
        this.bottom = bottom;
        this.side = side;
        this.similarity = similarity;
        needed = (int) (ENOUGH_CLEAR * side * side);
        clear = new long[side];
        shared = new long[side];
        for (int row = 0; row < side; row++) {
            clear[row] = own.clearFrom(left, bottom + row) & ~(-1L << side);
        }
    }

    static Patch around(Contrasts image, int column, int row, int reach, Similarity similarity) {
        return new Patch(image, column - reach, row - reach, 2 * reach + 1, similarity);
    }

    /** The same square in its quarter of the image. */
    Patch coarse() {
        return new Patch(own.quarterWith(left, bottom), left >> 1, bottom >> 1, side / 2 + 1, similarity);
    }

    /** Row by row, with gaps. */
    float[] values() {
        return own.crop(left, bottom, side, side);
    }

    boolean isClear() {
        int count = 0;
        for (long bits : clear) {
            count += Long.bitCount(bits);
        }
        return count >= needed;
    }

    /** K against the patch of an image that lies shifted from this one; NaN if too little of the two is clear. */
    double against(Contrasts other, int dx, int dy) {
        int count = 0;
        for (int row = 0; row < side; row++) {
            shared[row] = clear[row] & other.clearFrom(left + dx, bottom + row + dy);
            count += Long.bitCount(shared[row]);
        }
        if (count < needed) {
            return Double.NaN;
        }
        int offset = dy * own.width + dx;
        float sumOwn = 0;
        float sumOther = 0;
        for (int row = 0, start = bottom * own.width + left; row < side; row++, start += own.width) {
            // Adding the lowest bit clears the lowest run of bits, and sets the one after it.
            for (long bits = shared[row]; bits != 0; bits &= bits + Long.lowestOneBit(bits)) {
                int first = Long.numberOfTrailingZeros(bits);
                int length = Long.numberOfTrailingZeros(~(bits >>> first));
                sumOwn += own.sum(start + first, length);
                sumOther += other.sum(start + first + offset, length);
            }
        }
        return compare(sumOwn / count, other.values, offset, sumOther / count, count);
    }

    private double compare(float meanOwn, float[] other, int offset, float meanOther, int count) {
        float[] values = own.values;
        float squaresOwn = 0;
        float squaresOther = 0;
        float products = 0;
        float differences = 0;
        float sizes = 0;
        for (int row = 0, start = bottom * own.width + left; row < side; row++, start += own.width) {
            for (long bits = shared[row]; bits != 0; bits &= bits - 1) {
                int cell = start + Long.numberOfTrailingZeros(bits);
                float a = values[cell] - meanOwn;
                float b = other[cell + offset] - meanOther;
                squaresOwn += a * a;
                squaresOther += b * b;
                products += a * b;
                differences += Math.abs(a - b);
                sizes += Math.abs(a) + Math.abs(b);
            }
        }
        return similarity.of(squaresOwn / count, squaresOther / count, products / count, differences / sizes);
    }
}
