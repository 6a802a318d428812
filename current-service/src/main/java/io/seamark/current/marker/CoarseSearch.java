package io.seamark.current.marker;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** K at every other shift within an ellipse, from every other pixel of a patch: where a full search should start. */
final class CoarseSearch {
    static final int STRIDE = 2;

    /** Of more shifts than this, K is worked out only for a shortlist. */
    private static final int MANY = 30;

    private static final int SHORTLIST = 8;

    private final Patch patch;
    private final Contrasts image;
    private final int stepsX;
    private final int stepsY;

    /** Of the window that the shifted patch covers. A shift is known by the place of the patch's corner in it. */
    private final int wide;

    private CoarseSearch(Patch patch, Contrasts image, double rangeX, double rangeY) {
        this.patch = patch;
        this.image = image;
        stepsX = (int) (rangeX / STRIDE);
        stepsY = (int) (rangeY / STRIDE);
        wide = 2 * stepsX + patch.side;
    }

    /** The best first. The ranges are in cells. */
    static List<Match> of(Patch whole, Contrasts other, double rangeX, double rangeY) {
        Patch coarse = whole.coarse();
        Contrasts image = other.quarterWith(whole.left, whole.bottom);
        CoarseSearch looks = new CoarseSearch(coarse, image, rangeX, rangeY);
        int[] shifts = looks.within(rangeX, rangeY);
        List<Match> matches = new ArrayList<>();
        for (int shift : shifts.length > MANY ? looks.shortlist(shifts) : shifts) {
            int dx = shift % looks.wide - looks.stepsX;
            int dy = shift / looks.wide - looks.stepsY;
            double similarity = coarse.against(image, dx, dy);
            if (similarity > 0) {
                matches.add(new Match(STRIDE * dx, STRIDE * dy, similarity));
            }
        }
        matches.sort((first, second) -> Double.compare(second.similarity(), first.similarity()));
        return matches;
    }

    private int[] within(double rangeX, double rangeY) {
        int[] shifts = new int[(2 * stepsX + 1) * (2 * stepsY + 1)];
        int count = 0;
        for (int y = -stepsY; y <= stepsY; y++) {
            double share = STRIDE * y / rangeY;
            int steps = (int) (rangeX * Math.sqrt(1 - share * share) / STRIDE);
            for (int x = -steps; x <= steps; x++) {
                shifts[count++] = (y + stepsY) * wide + x + stepsX;
            }
        }
        return Arrays.copyOf(shifts, count);
    }

    private int[] shortlist(int[] shifts) {
        float[] scores = scores();
        int[] best = Arrays.copyOf(shifts, SHORTLIST + 1);
        int count = 0;
        for (int shift : shifts) {
            int place = count;
            for (; place > 0 && scores[shift] > scores[best[place - 1]]; place--) {
                best[place] = best[place - 1];
            }
            best[place] = shift;
            count = Math.min(SHORTLIST, count + 1);
        }
        return Arrays.copyOf(best, count);
    }

    /**
     * Half of r S at all shifts. Unlike E it needs only sums of products, which are taken one pixel of the patch at a
     * time in loops that the JIT vectorises. The image is high-passed, so its means are taken as zero.
     */
    private float[] scores() {
        int high = 2 * stepsY + patch.side;
        float[] window = image.crop(patch.left - stepsX, patch.bottom - stepsY, wide, high);
        float[] clear = new float[window.length];
        for (int i = 0; i < window.length; i++) {
            clear[i] = Float.isNaN(window[i]) ? 0 : 1;
            window[i] = Float.isNaN(window[i]) ? 0 : window[i];
        }
        int size = 2 * stepsY * wide + 2 * stepsX + 1;
        float[] shifted = new float[size];
        float[] shiftedClear = new float[size];
        float[] products = new float[size];
        float[] squares = new float[size];
        float[] counts = new float[size];
        float[] own = patch.values();
        float mean = mean(own);
        for (int pixel = 0; pixel < own.length; pixel++) {
            if (!Float.isNaN(own[pixel])) {
                int offset = pixel / patch.side * wide + pixel % patch.side;
                System.arraycopy(window, offset, shifted, 0, size);
                System.arraycopy(clear, offset, shiftedClear, 0, size);
                addProducts(own[pixel] - mean, shifted, shiftedClear, products, squares, counts);
            }
        }
        for (int shift = 0; shift < size; shift++) {
            products[shift] = counts[shift] < patch.needed ? -1 : products[shift] / (squares[shift] + Float.MIN_NORMAL);
        }
        return products;
    }

    private static float mean(float[] values) {
        float sum = 0;
        int count = 0;
        for (float value : values) {
            if (!Float.isNaN(value)) {
                sum += value;
                count++;
            }
        }
        return sum / count;
    }

    private static void addProducts(
            float own, float[] other, float[] clear, float[] products, float[] squares, float[] counts) {
        float square = own * own;
        for (int i = 0; i < other.length; i++) {
            float value = other[i];
            float present = clear[i];
            products[i] += own * value;
            squares[i] += square * present + value * value;
            counts[i] += present;
        }
    }
}
