package io.seamark.sst.fit;

import io.seamark.common.raster.Rasters;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Least squares that gives no weight to gross outliers, and stays tame where two terms vary together. */
public final class Regression {
    private static final int ROUNDS = 4;
    private static final double OUTLIER_SIGMAS = 3.5;
    private static final double SMALLEST_SIGMA = 0.03;

    private Regression() {}

    /**
     * The coefficient of each column, and last the constant.
     *
     * @param ridge a term must vary by more than the root of this, apart from the others, to earn its coefficient
     */
    public static double[] fit(List<double[]> rows, double[] targets, double ridge) {
        int[] kept = IntStream.range(0, targets.length).toArray();
        double[] fitted = solve(rows, targets, kept, ridge);
        for (int round = 1; round < ROUNDS; round++) {
            float[] misses = new float[targets.length];
            for (int row = 0; row < misses.length; row++) {
                double predicted = fitted[fitted.length - 1];
                for (int column = 0; column < fitted.length - 1; column++) {
                    predicted += fitted[column] * rows.get(row)[column];
                }
                misses[row] = (float) Math.abs(predicted - targets[row]);
            }
            double limit = OUTLIER_SIGMAS * Math.max(SMALLEST_SIGMA, 1.4826 * Rasters.median(misses));
            fitted = solve(
                    rows,
                    targets,
                    Arrays.stream(kept).filter(row -> misses[row] <= limit).toArray(),
                    ridge);
        }
        return fitted;
    }

    private static double[] solve(List<double[]> rows, double[] targets, int[] used, double ridge) {
        int size = rows.get(0).length;
        double[] means = new double[size];
        Arrays.setAll(
                means,
                column -> Arrays.stream(used)
                                .mapToDouble(row -> rows.get(row)[column])
                                .sum()
                        / used.length);
        double[][] system = new double[size][size + 1];
        for (int row : used) {
            for (int i = 0; i < size; i++) {
                for (int j = 0; j <= size; j++) {
                    system[i][j] += (rows.get(row)[i] - means[i])
                            * (j < size ? rows.get(row)[j] - means[j] : targets[row])
                            / used.length;
                }
            }
        }
        for (int pivot = 0; pivot < size; pivot++) {
            system[pivot][pivot] += ridge;
            for (int other = 0; other < size; other++) {
                double factor = other == pivot ? 0 : system[other][pivot] / system[pivot][pivot];
                for (int j = 0; j <= size; j++) {
                    system[other][j] -= factor * system[pivot][j];
                }
            }
        }
        double[] fitted = new double[size + 1];
        fitted[size] = Arrays.stream(used).mapToDouble(row -> targets[row]).sum() / used.length;
        for (int i = 0; i < size; i++) {
            fitted[i] = system[i][size] / system[i][i];
            fitted[size] -= fitted[i] * means[i];
        }
        return fitted;
    }
}
