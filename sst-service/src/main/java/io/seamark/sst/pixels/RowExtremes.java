package io.seamark.sst.pixels;

/** The least and the largest of the nine values around each pixel of a row; NaN beside a gap. Used again for each row. */
public final class RowExtremes {
    public final float[] least;
    public final float[] most;

    private final float[] values;

    /** Shifted copies, since the JIT vectorises a loop only if all its arrays share one index. */
    private final float[] before;

    private final float[] after;

    public RowExtremes(float[] values, int width) {
        this.values = values;
        least = new float[width];
        most = new float[width];
        before = new float[width];
        after = new float[width];
    }

    public void read(int row) {
        int width = least.length;
        System.arraycopy(values, Math.max(0, row - 1) * width, before, 0, width);
        System.arraycopy(values, Math.min(values.length / width - 1, row + 1) * width, after, 0, width);
        System.arraycopy(values, row * width, least, 0, width);
        System.arraycopy(values, row * width, most, 0, width);
        lower();
        raise();
        shift(least);
        lower();
        shift(most);
        raise();
    }

    private void shift(float[] line) {
        int last = line.length - 1;
        System.arraycopy(line, 0, before, 1, last);
        System.arraycopy(line, 1, after, 0, last);
        before[0] = line[0];
        after[last] = line[last];
    }

    private void lower() {
        for (int i = 0; i < least.length; i++) {
            least[i] = Math.min(least[i], Math.min(before[i], after[i]));
        }
    }

    private void raise() {
        for (int i = 0; i < most.length; i++) {
            most[i] = Math.max(most[i], Math.max(before[i], after[i]));
        }
    }
}
