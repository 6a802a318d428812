package io.seamark.common.raster;

/** Values between cell centres. */
public final class Sampling {
    private Sampling() {}

    /** NaN off the grid, or if any of the four cells around the place is a gap. */
    public static float bilinear(float[] values, int width, double column, double row) {
        int height = values.length / width;
        if (!(column >= 0 && row >= 0 && column <= width - 1 && row <= height - 1)) {
            return Float.NaN;
        }
        int x = Math.min((int) column, width - 2);
        int y = Math.min((int) row, height - 2);
        return blend(values, y * width + x, 1, width, (float) (column - x), (float) (row - y));
    }

    /** The cell that holds a place, or the nearest on the edge. */
    public static int nearest(int width, int height, float column, float row) {
        return Math.max(0, Math.min(height - 1, (int) (row + 0.5f))) * width
                + Math.max(0, Math.min(width - 1, (int) (column + 0.5f)));
    }

    /** Between an element, the next along a row and the two above them, in an array that may interleave several maps. */
    public static float blend(float[] values, int first, int columnStep, int rowStep, float right, float up) {
        float lower = values[first] + right * (values[first + columnStep] - values[first]);
        float upper =
                values[first + rowStep] + right * (values[first + rowStep + columnStep] - values[first + rowStep]);
        return lower + up * (upper - lower);
    }

    /** Catmull-Rom interpolation, which smears filaments far less than bilinear would. Edges are held. */
    public static double cubic(float[] values, int width, double column, double row) {
        int lastRow = values.length / width - 1;
        int x = (int) Math.floor(column);
        int y = (int) Math.floor(row);
        double sum = 0;
        for (int dy = -1; dy <= 2; dy++) {
            int start = Math.max(0, Math.min(lastRow, y + dy)) * width;
            double line = 0;
            for (int dx = -1; dx <= 2; dx++) {
                line += weight(column - x - dx) * values[start + Math.max(0, Math.min(width - 1, x + dx))];
            }
            sum += weight(row - y - dy) * line;
        }
        return sum;
    }

    private static double weight(double offset) {
        double d = Math.abs(offset);
        return d < 1 ? (1.5 * d - 2.5) * d * d + 1 : ((-0.5 * d + 2.5) * d - 4) * d + 2;
    }
}
