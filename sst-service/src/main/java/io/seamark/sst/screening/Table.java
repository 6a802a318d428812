package io.seamark.sst.screening;

import io.seamark.common.failure.BadInputException;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A limit that depends on two quantities. It is interpolated, and held beyond its edges. NaN switches a test off. */
public final class Table {
    private final double[] rows;
    private final double[] columns;

    /** Row by row. */
    private final double[] limits;

    /** Its final field lets other threads see it whole, with no volatile read in the loops over pixels. */
    private record Tabulated(float[] limits) {}

    /** Made when first needed. Threads that race make equal ones. */
    private transient @Nullable Tabulated byElevations;

    public Table(List<Double> rows, List<Double> columns, List<List<Double>> limits) {
        if (!rises(rows)
                || !rises(columns)
                || limits.size() != rows.size()
                || limits.stream().anyMatch(row -> row.size() != columns.size())) {
            throw new BadInputException("a table needs rising axes, and a limit for each of its " + rows.size()
                    + " rows and " + columns.size() + " columns");
        }
        this.rows = rows.stream().mapToDouble(Double::doubleValue).toArray();
        this.columns = columns.stream().mapToDouble(Double::doubleValue).toArray();
        this.limits = limits.stream()
                .flatMap(List::stream)
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    private static boolean rises(List<Double> axis) {
        return !axis.isEmpty() && IntStream.range(1, axis.size()).allMatch(i -> axis.get(i) > axis.get(i - 1));
    }

    /** For a table over the elevations of sun and satellite: the limit at each pair that {@link Elevations} packs. */
    float[] byElevations() {
        Tabulated known = byElevations;
        if (known == null) {
            known = new Tabulated(Elevations.tabulate(this::at));
            byElevations = known;
        }
        return known.limits();
    }

    public double at(double row, double column) {
        int down = before(rows, row);
        int across = before(columns, column);
        double right = shareBeyond(columns, across, column);
        double lower = shareBeyond(rows, down, row);
        double above = along(down * columns.length + across, right);
        return lower == 0 ? above : above + lower * (along((down + 1) * columns.length + across, right) - above);
    }

    private double along(int first, double share) {
        return share == 0 ? limits[first] : limits[first] + share * (limits[first + 1] - limits[first]);
    }

    /** The last place on an axis that a value has reached, or else the first. */
    private static int before(double[] axis, double value) {
        int place = axis.length - 1;
        while (place > 0 && value < axis[place]) {
            place--;
        }
        return place;
    }

    private static double shareBeyond(double[] axis, int place, double value) {
        return place == axis.length - 1 || value <= axis[place]
                ? 0
                : (value - axis[place]) / (axis[place + 1] - axis[place]);
    }
}
