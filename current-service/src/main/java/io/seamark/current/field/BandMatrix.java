package io.seamark.current.field;

/** A symmetric positive definite matrix that is zero beyond some distance from its diagonal. */
final class BandMatrix {
    private final int size;
    private final int reach;

    /** Row by row, the elements from {@code reach} before the diagonal up to it. */
    private final double[] lower;

    BandMatrix(int size, int reach) {
        this(size, reach, new double[size * (reach + 1)]);
    }

    private BandMatrix(int size, int reach, double[] lower) {
        this.size = size;
        this.reach = reach;
        this.lower = lower;
    }

    /** Where column 0 of a row would lie. */
    private int origin(int row) {
        return (row + 1) * reach;
    }

    double get(int row, int column) {
        return row >= column ? lower[origin(row) + column] : lower[origin(column) + row];
    }

    /** Elements above the diagonal are implied, and adding to them does nothing. */
    void add(int row, int column, double value) {
        if (row >= column) {
            lower[origin(row) + column] += value;
        }
    }

    BandMatrix plus(BandMatrix other, double factor) {
        double[] sum = new double[lower.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = lower[i] + factor * other.lower[i];
        }
        return new BandMatrix(size, reach, sum);
    }

    /** Subtracts factor x this x vector from a result. */
    void subtractProduct(double[] result, double factor, double[] vector) {
        for (int row = 0; row < size; row++) {
            int origin = origin(row);
            double sum = lower[origin + row] * vector[row];
            for (int column = Math.max(0, row - reach); column < row; column++) {
                sum += lower[origin + column] * vector[column];
                result[column] -= factor * lower[origin + column] * vector[row];
            }
            result[row] -= factor * sum;
        }
    }

    /** Replaces the matrix by its Cholesky factor, for {@link #solve} and {@link #inverse}. */
    BandMatrix factorised() {
        for (int row = 0; row < size; row++) {
            int start = Math.max(0, row - reach);
            for (int column = start; column <= row; column++) {
                double rest = lower[origin(row) + column]
                        - dot(lower, origin(row) + start, lower, origin(column) + start, column - start);
                lower[origin(row) + column] = column < row ? rest / lower[origin(column) + column] : Math.sqrt(rest);
            }
        }
        return this;
    }

    double[] solve(double[] right) {
        double[] x = right.clone();
        for (int row = 0; row < size; row++) {
            int start = Math.max(0, row - reach);
            x[row] = (x[row] - dot(lower, origin(row) + start, x, start, row - start)) / lower[origin(row) + row];
        }
        for (int row = size - 1; row >= 0; row--) {
            x[row] /= lower[origin(row) + row];
            for (int column = Math.max(0, row - reach); column < row; column++) {
                x[column] -= lower[origin(row) + column] * x[row];
            }
        }
        return x;
    }

    /** The elements of the inverse that lie within the band, by Takahashi's recurrence. */
    BandMatrix inverse() {
        BandMatrix inverse = new BandMatrix(size, reach);
        double[] below = new double[reach];
        for (int column = size - 1; column >= 0; column--) {
            int count = Math.min(reach, size - 1 - column);
            double pivot = lower[origin(column) + column];
            for (int i = 0; i < count; i++) {
                below[i] = lower[origin(column + 1 + i) + column] / pivot;
            }
            double diagonal = 1 / (pivot * pivot);
            for (int i = 0; i < count; i++) {
                double sum = 0;
                for (int j = 0; j < count; j++) {
                    sum += inverse.get(column + 1 + i, column + 1 + j) * below[j];
                }
                inverse.add(column + 1 + i, column, -sum);
                diagonal += sum * below[i];
            }
            inverse.add(column, column, diagonal);
        }
        return inverse;
    }

    /** Four running sums, so that the additions need not wait for one another. */
    private static double dot(double[] a, int fromA, double[] b, int fromB, int count) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = 0;
        for (; i + 3 < count; i += 4) {
            first += a[fromA + i] * b[fromB + i];
            second += a[fromA + i + 1] * b[fromB + i + 1];
            third += a[fromA + i + 2] * b[fromB + i + 2];
            fourth += a[fromA + i + 3] * b[fromB + i + 3];
        }
        for (; i < count; i++) {
            first += a[fromA + i] * b[fromB + i];
        }
        return first + second + third + fourth;
    }
}
