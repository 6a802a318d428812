package io.seamark.common.raster;

import java.util.function.IntPredicate;

/** Distances in cells, along rows, columns and diagonals, which is within a tenth of the straight line. */
public final class Distances {
    private static final float DIAGONAL = (float) Math.sqrt(2);

    private Distances() {}

    /** From each cell to the nearest of some; infinite if there is none. */
    public static float[] to(int size, int width, IntPredicate cells) {
        float[] distance = Rasters.of(size, cell -> cells.test(cell) ? 0 : Double.POSITIVE_INFINITY);
        sweep(distance, width, 1);
        sweep(distance, width, -1);
        return distance;
    }

    private static void sweep(float[] distance, int width, int way) {
        for (int count = 0; count < distance.length; count++) {
            int cell = way > 0 ? count : distance.length - 1 - count;
            if (distance[cell] > 0) {
                int along = count % width;
                float least = along > 0 ? Math.min(distance[cell], distance[cell - way] + 1) : distance[cell];
                if (count >= width) {
                    int behind = cell - way * width;
                    least = Math.min(least, distance[behind] + 1);
                    least = along > 0 ? Math.min(least, distance[behind - way] + DIAGONAL) : least;
                    least = along < width - 1 ? Math.min(least, distance[behind + way] + DIAGONAL) : least;
                }
                distance[cell] = least;
            }
        }
    }
}
