package io.seamark.current.marker;

/** The clear pixels of a square around one cell, ready to be compared with any place in an image. */
final class Patch {
    /** The share of a square that must be clear in both images. */
    private static final double ENOUGH_CLEAR = 0.5;

    final int column;
    final int row;
    private final int reach;
    private final int needed;
    private final Similarity similarity;
    private final int[] offsetX;
    private final int[] offsetY;
    private final int[] offsets;
    private final float[] values;
    private final float[] own;
    private final float[] other;
    private int count;

    /** @param stride 1 for every pixel, 2 for a quick look at every other row and column */
    Patch(CarriedImage image, int column, int row, int reach, int stride, Similarity similarity) {
        this.column = column;
        this.row = row;
        this.reach = reach;
        this.similarity = similarity;
        int side = 2 * reach / stride + 1;
        needed = (int) (ENOUGH_CLEAR * side * side);
        offsetX = new int[side * side];
        offsetY = new int[offsetX.length];
        offsets = new int[offsetX.length];
        values = new float[offsetX.length];
        own = new float[offsetX.length];
        other = new float[offsetX.length];
        for (int dy = -reach; dy <= reach; dy += stride) {
            for (int dx = -reach; dx <= reach; dx += stride) {
                float value = valueAt(image, column + dx, row + dy);
                if (!Float.isNaN(value)) {
                    offsetX[count] = dx;
                    offsetY[count] = dy;
                    offsets[count] = dy * image.width() + dx;
                    values[count++] = value;
                }
            }
        }
    }

    boolean isClear() {
        return count >= needed;
    }

    /** K against the patch of an image that lies shifted from this one; NaN if too little of the two is clear. */
    double against(CarriedImage image, int dx, int dy) {
        int x = column + dx;
        int y = row + dy;
        boolean inside = x >= reach && y >= reach && x + reach < image.width() && y + reach < image.height();
        float[] contrast = image.contrast();
        int centre = y * image.width() + x;
        int shared = 0;
        for (int i = 0; i < count; i++) {
            float value = inside ? contrast[centre + offsets[i]] : valueAt(image, x + offsetX[i], y + offsetY[i]);
            if (!Float.isNaN(value)) {
                own[shared] = values[i];
                other[shared++] = value;
            } else if (count - (i + 1 - shared) < needed) {
                return Double.NaN;
            }
        }
        return shared < needed ? Double.NaN : similarity.of(own, other, shared);
    }

    private static float valueAt(CarriedImage image, int x, int y) {
        return x < 0 || y < 0 || x >= image.width() || y >= image.height()
                ? Float.NaN
                : image.contrast()[y * image.width() + x];
    }
}
