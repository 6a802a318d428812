package io.seamark.current.field;

import java.util.stream.DoubleStream;

/** Uniform cubic B-splines along one side of a tile, tabulated at its nodes. Four are non-zero at each. */
final class SplineAxis {
    static final int ORDER = 4;
    private static final double FEWEST_CELLS = 3;

    final int count;
    final int[] first;
    final double[][] value;

    /** Per cell. */
    final double[][] slope;

    /** For each two of the four: value times value, value times slope, and slope times slope. */
    final double[][] products;

    final double knotCells;

    SplineAxis(int nodes, int stride, double wantedKnotCells) {
        int intervals = (int) Math.max(1, Math.round((nodes - 1) * stride / wantedKnotCells));
        knotCells = (nodes - 1.0) * stride / intervals;
        count = intervals + ORDER - 1;
        first = new int[nodes];
        value = new double[nodes][];
        slope = new double[nodes][];
        products = new double[nodes][3 * ORDER * ORDER];
        for (int node = 0; node < nodes; node++) {
            double position = node * stride / knotCells;
            first[node] = Math.min((int) position, intervals - 1);
            double t = position - first[node];
            double s = 1 - t;
            value[node] = new double[] {
                s * s * s / 6, 2.0 / 3 - t * t * (1 - t / 2), 2.0 / 3 - s * s * (1 - s / 2), t * t * t / 6
            };
            slope[node] = DoubleStream.of(-s * s / 2, t * (1.5 * t - 2), s * (2 - 1.5 * s), t * t / 2)
                    .map(perKnot -> perKnot / knotCells)
                    .toArray();
            for (int pair = 0; pair < ORDER * ORDER; pair++) {
                products[node][3 * pair] = value[node][pair / ORDER] * value[node][pair % ORDER];
                products[node][3 * pair + 1] = value[node][pair / ORDER] * slope[node][pair % ORDER];
                products[node][3 * pair + 2] = slope[node][pair / ORDER] * slope[node][pair % ORDER];
            }
        }
    }

    static double knotCells(double knotKm, double cellM) {
        return Math.max(FEWEST_CELLS, 1000 * knotKm / cellM);
    }
}
