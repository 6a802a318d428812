package io.seamark.sst.screening;

import io.seamark.common.failure.BadInputException;
import java.util.List;
import java.util.stream.IntStream;

/** A limit that depends on two quantities. It is interpolated, and held beyond its edges. NaN switches a test off. */
public record Table(List<Double> rows, List<Double> columns, List<List<Double>> limits) {
    public Table {
        if (!rises(rows)
                || !rises(columns)
                || limits.size() != rows.size()
                || limits.stream().anyMatch(row -> row.size() != columns.size())) {
            throw new BadInputException("a table needs rising axes, and a limit for each of its " + rows.size()
                    + " rows and " + columns.size() + " columns");
        }
    }

    private static boolean rises(List<Double> axis) {
        return !axis.isEmpty() && IntStream.range(1, axis.size()).allMatch(i -> axis.get(i) > axis.get(i - 1));
    }

    public double at(double row, double column) {
        double down = index(rows, row);
        double across = index(columns, column);
        double above = along(limits.get((int) down), across);
        return down == (int) down
                ? above
                : above + (down - (int) down) * (along(limits.get((int) down + 1), across) - above);
    }

    private static double along(List<Double> row, double index) {
        double left = row.get((int) index);
        return index == (int) index ? left : left + (index - (int) index) * (row.get((int) index + 1) - left);
    }

    private static double index(List<Double> axis, double value) {
        for (int i = 1; i < axis.size(); i++) {
            if (value < axis.get(i)) {
                return i - 1 + Math.max(0, (value - axis.get(i - 1)) / (axis.get(i) - axis.get(i - 1)));
            }
        }
        return axis.size() - 1;
    }
}
