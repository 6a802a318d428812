package io.seamark.sst.screening;

import io.seamark.common.raster.Rasters;
import io.seamark.sst.pixels.Blocks;
import java.util.EnumMap;
import java.util.Map;

/** The open sea of one row, gathered into short arrays that stay in the processor's cache for all tests. Used again for each row. */
final class SeaRow {
    /** One channel difference against its clear sky: how far it lies above, how much warmer the sea is, and the doubt. */
    record Comparison(float[] above, float[] warmer, float[] doubt) {
        /** Unknown until it is made. */
        Comparison(int width) {
            this(Rasters.empty(width), new float[width], new float[width]);
        }
    }

    final Evidence seen;
    final int[] pixels;
    final int[] blocks;
    final float[] t11;

    /** Of T11, in kelvin a pixel; zero beside a gap. */
    final float[] gradients;

    int count;

    private final Blocks squares;
    private final Map<ChannelDifference, Comparison> comparisons = new EnumMap<>(ChannelDifference.class);

    SeaRow(Evidence seen, Blocks squares) {
        this.seen = seen;
        this.squares = squares;
        pixels = new int[squares.width()];
        blocks = new int[pixels.length];
        t11 = new float[pixels.length];
        gradients = new float[pixels.length];
    }

    Comparison comparison(ChannelDifference kind) {
        return comparisons.computeIfAbsent(kind, absent -> new Comparison(pixels.length));
    }

    void gather(int row, int[] flags) {
        int end = (row + 1) * pixels.length;
        seen.prefetch(row * pixels.length, end);
        count = 0;
        for (int pixel = row * pixels.length, block = squares.containing(pixel);
                pixel < end;
                pixel += squares.side(), block++) {
            gather(pixel, Math.min(end, pixel + squares.side()), block, flags);
        }
        differentiate(row);
    }

    private void gather(int first, int end, int block, int[] flags) {
        int next = count;
        for (int pixel = first; pixel < end; pixel++) {
            if (CloudMask.isOpenSea(seen, flags, pixel)) {
                pixels[next] = pixel;
                blocks[next++] = block;
            }
        }
        count = next;
    }

    private void differentiate(int row) {
        float[] kelvin = seen.channels().t11();
        int width = pixels.length;
        int up = row > 0 ? width : 0;
        int down = row < squares.height() - 1 ? width : 0;
        float perRow = (float) width / (up + down);
        for (int i = 0; i < count; i++) {
            int pixel = pixels[i];
            int left = Math.max(row * width, pixel - 1);
            int right = Math.min((row + 1) * width - 1, pixel + 1);
            float across = (kelvin[right] - kelvin[left]) * (right - left == 2 ? 0.5f : 1);
            float along = (kelvin[pixel + down] - kelvin[pixel - up]) * perRow;
            float squared = across * across + along * along;
            gradients[i] = Float.isNaN(squared) ? 0 : (float) Math.sqrt(squared);
            t11[i] = kelvin[pixel];
        }
    }
}
