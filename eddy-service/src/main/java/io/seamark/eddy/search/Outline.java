package io.seamark.eddy.search;

import io.seamark.common.flow.Flow;
import io.seamark.common.geo.Angles;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.Position;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A closed curve around a centre, given by its distance in metres at equal steps of azimuth, anticlockwise from east. */
public record Outline(Position centre, double[] radiiM) {
    public static final int POINTS = 48;
    private static final double[] COSINE =
            IntStream.range(0, POINTS).mapToDouble(i -> Math.cos(azimuth(i))).toArray();
    private static final double[] SINE =
            IntStream.range(0, POINTS).mapToDouble(i -> Math.sin(azimuth(i))).toArray();

    public static Outline circle(Position centre, double radiusM) {
        return new Outline(
                centre, DoubleStream.generate(() -> radiusM).limit(POINTS).toArray());
    }

    static double azimuth(int point) {
        return 2 * Math.PI * point / POINTS;
    }

    static double cos(int point) {
        return COSINE[point % POINTS];
    }

    static double sin(int point) {
        return SINE[point % POINTS];
    }

    double eastM(int point) {
        return radiiM[point] * COSINE[point];
    }

    double northM(int point) {
        return radiiM[point] * SINE[point];
    }

    /** The direction of the curve at a point, in radians from east. */
    double tangent(int point) {
        int next = (point + 1) % POINTS;
        int previous = (point + POINTS - 1) % POINTS;
        return Math.toRadians(Angles.atan2(northM(next) - northM(previous), eastM(next) - eastM(previous)));
    }

    public Outline scaled(double factor) {
        return new Outline(
                centre, Arrays.stream(radiiM).map(radius -> radius * factor).toArray());
    }

    /** Of the circle with the same area. */
    public double radiusM() {
        return Math.sqrt(
                Arrays.stream(radiiM).map(radius -> radius * radius).average().orElseThrow());
    }

    /** The longest diameter over the shortest. */
    public double axisRatio() {
        DoubleSummaryStatistics diameters = IntStream.range(0, POINTS / 2)
                .mapToDouble(i -> radiiM[i] + radiiM[i + POINTS / 2])
                .summaryStatistics();
        return diameters.getMax() / diameters.getMin();
    }

    boolean contains(Position place) {
        double east = centre.eastM(place);
        double north = centre.northM(place);
        double radius = radiiM[Math.floorMod(Math.round(Angles.atan2(north, east) * POINTS / 360), POINTS)];
        return east * east + north * north < radius * radius;
    }

    /** Anticlockwise, and closed by repeating the first point. */
    public List<Position> ring() {
        return IntStream.rangeClosed(0, POINTS)
                .mapToObj(i -> centre.moved(eastM(i % POINTS), northM(i % POINTS)))
                .toList();
    }

    /** The mean anticlockwise speed along the curve; NaN unless the flow is known on most of it. */
    public double speed(Flow flow) {
        Surroundings around = new Surroundings(flow.grid(), centre);
        double sum = 0;
        int known = 0;
        for (int point = 0; point < POINTS; point++) {
            double east = eastM((point + 1) % POINTS) - eastM((point + POINTS - 1) % POINTS);
            double north = northM((point + 1) % POINTS) - northM((point + POINTS - 1) % POINTS);
            double speed = (around.value(flow.u(), eastM(point), northM(point)) * east
                            + around.value(flow.v(), eastM(point), northM(point)) * north)
                    / Math.sqrt(east * east + north * north);
            if (Double.isFinite(speed)) {
                sum += speed;
                known++;
            }
        }
        return known < POINTS * 3 / 4 ? Double.NaN : sum / known;
    }

    /** The mean of a map along the curve, where it has values. */
    public double mean(Grid grid, float[] map) {
        Surroundings around = new Surroundings(grid, centre);
        return IntStream.range(0, POINTS)
                .mapToDouble(i -> around.value(map, eastM(i), northM(i)))
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }
}
