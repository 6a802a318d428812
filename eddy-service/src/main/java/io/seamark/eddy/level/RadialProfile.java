package io.seamark.eddy.level;

import io.seamark.common.geo.Position;
import io.seamark.common.pass.Marker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The speed around a centre as a function of the distance from it, from scattered marker vectors. */
public final class RadialProfile {
    /** The speed is anticlockwise, in m/s. */
    private record Sample(double radiusM, int sector, double speed, double weight) {}

    /** Vectors that follow one guide share its errors, so this much of their own does not average out. */
    private static final double SHARED_ERROR = 0.3;

    /** The profile reaches this far, in core radii. */
    static final double REACH = 1.5;

    private static final int SECTORS = 8;
    private static final int FEWEST_SECTORS = 5;
    private static final int SURROUNDING_SECTORS = 7;
    private static final double SMOOTHING = 0.15;
    private static final double SLOWEST_M_S = 0.03;

    private final double coreRadiusM;
    private final List<Sample> samples = new ArrayList<>();

    public RadialProfile(Position centre, double coreRadiusM, List<Marker> markers) {
        this.coreRadiusM = coreRadiusM;
        double farthestM = (REACH + 3 * SMOOTHING) * coreRadiusM;
        for (Marker marker : markers) {
            double north = centre.northM(marker.position());
            if (Math.abs(north) >= farthestM) {
                continue;
            }
            double east = centre.eastM(marker.position());
            double radius = Math.sqrt(east * east + north * north);
            if (radius > 0 && radius < farthestM) {
                int sector = (int) ((Math.atan2(north, east) / (2 * Math.PI) + 1) * SECTORS) % SECTORS;
                samples.add(new Sample(
                        radius,
                        sector,
                        (marker.v() * east - marker.u() * north) / radius,
                        1 / Math.pow(Math.max(0.01, marker.error()), 2)));
            }
        }
    }

    /** Whether vectors surround the centre both near it and out at a radius, so that the profile can be integrated that far. */
    public boolean suffices(double radiusM) {
        return IntStream.range(0, 2)
                .allMatch(half -> samples.stream()
                                .filter(sample -> (int) (2 * sample.radiusM() / radiusM) == half)
                                .mapToInt(Sample::sector)
                                .distinct()
                                .count()
                        >= SURROUNDING_SECTORS);
    }

    /** The standard error of the profile's speed within a radius, from the scatter between its sides and the vectors' own errors. */
    public double speedError(double radiusM) {
        double[] departures = samples.stream()
                .filter(sample -> sample.radiusM() < radiusM)
                .collect(Collectors.groupingBy(
                        Sample::sector,
                        TreeMap::new,
                        Collectors.averagingDouble(sample -> sample.speed() - speedAt(sample.radiusM()))))
                .values()
                .stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        double scatter = Math.sqrt(Arrays.stream(departures)
                        .map(departure -> departure * departure)
                        .sum())
                / departures.length;
        double typical = 1
                / Math.sqrt(samples.stream()
                        .filter(sample -> sample.radiusM() < radiusM)
                        .mapToDouble(Sample::weight)
                        .average()
                        .orElse(Double.NaN));
        return Math.hypot(scatter, SHARED_ERROR * typical);
    }

    /** Unknown unless vectors on most sides agree: on one side alone, a passing jet looks the same. */
    public Rotation rotation(double lat) {
        double[] speeds = samples.stream()
                .filter(sample -> sample.radiusM() < 1.2 * coreRadiusM)
                .collect(Collectors.groupingBy(Sample::sector, TreeMap::new, Collectors.averagingDouble(Sample::speed)))
                .values()
                .stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        if (speeds.length < FEWEST_SECTORS) {
            return Rotation.UNKNOWN;
        }
        double mean = Arrays.stream(speeds).average().orElseThrow();
        double standardError = Math.sqrt(Arrays.stream(speeds)
                        .map(speed -> (speed - mean) * (speed - mean))
                        .sum()
                / (speeds.length * (speeds.length - 1.0)));
        return Math.abs(mean) > Math.max(SLOWEST_M_S, 2 * standardError) ? Rotation.of(mean, lat) : Rotation.UNKNOWN;
    }

    /**
     * The anticlockwise speed by normalised Gaussian weights; NaN with no vector near that radius. The weights
     * average the angular speed, which stays finite at the centre. Each side counts alike, so that a current past the eddy cancels.
     */
    public double speedAt(double radiusM) {
        double sigma = SMOOTHING * coreRadiusM;
        double[] moment = new double[SECTORS];
        double[] inertia = new double[SECTORS];
        for (Sample sample : samples) {
            double distance = (sample.radiusM() - radiusM) / sigma;
            if (Math.abs(distance) <= 3) {
                double weight =
                        sample.weight() * Math.exp(-distance * distance / 2) / Math.max(sigma, sample.radiusM());
                moment[sample.sector()] += weight * sample.speed();
                inertia[sample.sector()] += weight * sample.radiusM();
            }
        }
        return IntStream.range(0, SECTORS)
                        .filter(sector -> inertia[sector] > 0)
                        .mapToDouble(sector -> moment[sector] / inertia[sector])
                        .average()
                        .orElse(Double.NaN)
                * radiusM;
    }

    /** Empty unless the profile rises to a peak and falls again. */
    public OptionalDouble radiusOfHighestSpeedM() {
        int steps = 30;
        double step = REACH * coreRadiusM / steps;
        double[] speeds = IntStream.rangeClosed(0, steps)
                .mapToDouble(i -> Math.abs(speedAt(i * step)))
                .toArray();
        int peak = steps / 3;
        for (int i = peak; i <= steps; i++) {
            peak = speeds[i] > speeds[peak] ? i : peak;
        }
        boolean inside = peak > steps / 3 && peak < steps && speeds[peak + 1] < speeds[peak];
        return inside ? OptionalDouble.of(peak * step) : OptionalDouble.empty();
    }
}
