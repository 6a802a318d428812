package io.seamark.common.insitu;

import io.seamark.common.geo.Grid;
import io.seamark.common.geo.LandMask;
import io.seamark.common.geo.Position;
import io.seamark.common.geo.Sun;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Layers;
import io.seamark.common.pass.TimeSpan;
import io.seamark.common.product.Item;
import io.seamark.common.product.PassFiles;
import io.seamark.common.product.Product;
import io.seamark.common.product.Products;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/** Pairs products with measurements: for each map, the one measurement of each platform that is nearest in time. */
public final class Matching {
    /** A composite is compared with the day around its centre. */
    private static final Duration COMPOSITE_REACH = Duration.ofHours(12);

    private static final double LOW_SUN_DEGREES = 29;

    private final TreeMap<Instant, List<Measurement>> byTime;
    private final Duration reach;

    public Matching(List<Measurement> measurements, Duration reach) {
        byTime = measurements.stream()
                .collect(Collectors.groupingBy(Measurement::time, TreeMap::new, Collectors.toList()));
        this.reach = reach;
    }

    public static boolean isMapOfSst(Product product) {
        return product == Product.SST
                || product == Product.SST_HOURLY
                || product.toString().startsWith("composite");
    }

    /** The days on which a product could match. */
    public List<LocalDate> days() {
        return byTime.keySet().stream()
                .map(TimeSpan::dayOf)
                .distinct()
                .flatMap(day -> day.minusDays(1).datesUntil(day.plusDays(2)))
                .distinct()
                .sorted()
                .toList();
    }

    /** The measurements on the sea of an item's region that may be near enough to one of its pixels in time. */
    public List<Measurement> candidates(Item item) {
        Grid grid = item.region().grid();
        TimeSpan span = item.identity().span();
        // The pixels of a geostationary scan are up to half an hour from its nominal time.
        Duration slack = reach.plusMinutes(30);
        return (item.observation().isPresent()
                        ? byTime.subMap(
                                span.start().minus(slack), true, span.end().plus(slack), true)
                        : byTime.subMap(
                                item.time().minus(COMPOSITE_REACH), item.time().plus(COMPOSITE_REACH)))
                .values().stream()
                        .flatMap(List::stream)
                        .filter(measurement -> cell(grid, measurement.position()) >= 0
                                && !LandMask.on(grid)[cell(grid, measurement.position())])
                        .toList();
    }

    /** For each platform the candidate nearest to the time of its pixel, given in seconds from the item's. */
    public List<Measurement> nearest(
            Item item, List<Measurement> candidates, ToDoubleFunction<Measurement> pixelSeconds) {
        ToDoubleFunction<Measurement> apart =
                measurement -> Math.abs(measurement.time().getEpochSecond()
                        - item.time().getEpochSecond()
                        - pixelSeconds.applyAsDouble(measurement));
        Map<String, Measurement> best = new TreeMap<>();
        candidates.stream()
                .filter(measurement -> apart.applyAsDouble(measurement)
                        <= (item.observation().isPresent() ? reach : COMPOSITE_REACH).toSeconds())
                .forEach(measurement -> best.merge(
                        measurement.id(),
                        measurement,
                        (kept, next) -> apart.applyAsDouble(next) < apart.applyAsDouble(kept) ? next : kept));
        return List.copyOf(best.values());
    }

    /** Cloudy match-ups are included. A pass's SSES bias is taken off, as the composites do. */
    public List<MatchUp> with(Products products, Item item, int minQuality) {
        List<Measurement> candidates = candidates(item).stream()
                .filter(measurement -> suits(new MatchUp(measurement, item, 0, 0)))
                .toList();
        if (candidates.isEmpty()) {
            return List.of();
        }
        Grid grid = item.region().grid();
        Layers map =
                PassFiles.readMap(products.data(item), Layer.QUALITY, Layer.SSES_BIAS, Layer.TIME_OFFSET, Layer.WIND);
        float[] sst = item.product() == Product.SST ? map.correctedSst(minQuality) : map.get(Layer.SST);
        float[] quality = map.get(Layer.QUALITY);
        float[] seconds = map.get(Layer.TIME_OFFSET);
        float[] wind = map.get(Layer.WIND);
        ToIntFunction<Measurement> cell = measurement -> cell(grid, measurement.position());
        return nearest(
                        item,
                        candidates,
                        measurement -> Float.isNaN(seconds[cell.applyAsInt(measurement)])
                                ? 0
                                : seconds[cell.applyAsInt(measurement)])
                .stream()
                .filter(measurement -> item.product() != Product.SST || quality[cell.applyAsInt(measurement)] > 0)
                .map(measurement -> new MatchUp(
                        measurement,
                        item,
                        sst[cell.applyAsInt(measurement)],
                        Double.isNaN(measurement.wind()) ? wind[cell.applyAsInt(measurement)] : measurement.wind()))
                .toList();
    }

    /** A composite of one time of day is compared with measurements of that time of day. */
    private static boolean suits(MatchUp match) {
        double elevation = match.sunElevation();
        boolean low = elevation >= 0 && elevation <= LOW_SUN_DEGREES;
        boolean morning = Sun.at(match.measurement().time())
                        .hourAngle(match.measurement().position().lon(), 0)
                < 0;
        return switch (match.product().product()) {
            case COMPOSITE_DAY -> elevation > 0;
            case COMPOSITE_NIGHT -> elevation <= 0;
            case COMPOSITE_MORNING -> low && morning;
            case COMPOSITE_EVENING -> low && !morning;
            default -> true;
        };
    }

    /** The cell that holds a place, or -1. */
    public static int cell(Grid grid, Position place) {
        long column = Math.round(grid.column(place.lon()));
        long row = Math.round(grid.row(place.lat()));
        return column < 0 || row < 0 || column >= grid.width() || row >= grid.height() || Double.isNaN(place.lat())
                ? -1
                : (int) (row * grid.width() + column);
    }
}
