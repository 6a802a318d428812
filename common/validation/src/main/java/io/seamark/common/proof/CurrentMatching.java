package io.seamark.common.proof;

import io.seamark.common.flow.Flow;
import io.seamark.common.geo.Earth;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.Position;
import io.seamark.common.insitu.Matching;
import io.seamark.common.pass.Marker;
import io.seamark.common.product.FlowFile;
import io.seamark.common.product.Item;
import io.seamark.common.product.MarkerFile;
import io.seamark.common.product.Product;
import io.seamark.common.product.Products;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Pairs fields and marker vectors with measured currents, each averaged over the time for which the product holds. */
public final class CurrentMatching {
    /** A field leaves the tide out, and a day's mean nearly does. */
    private static final long HALF_A_DAY = 43_200;

    /** A marker's patch is some three times as wide. */
    private static final double NEAR_M = 10_000;

    private final List<CurrentRecord> records;

    public CurrentMatching(List<CurrentRecord> records) {
        this.records = records;
    }

    /** The days on which a product could match. */
    public List<LocalDate> days() {
        return records.stream()
                .flatMap(record -> record.legs().stream())
                .map(leg -> Math.floorDiv(leg.start(), 2 * HALF_A_DAY))
                .distinct()
                .flatMap(day -> Stream.of(day - 1, day, day + 1))
                .distinct()
                .sorted()
                .map(LocalDate::ofEpochDay)
                .toList();
    }

    public List<Comparison> with(Products products, Item item) {
        long time = item.time().getEpochSecond();
        Grid grid = item.region().grid();
        List<CurrentRecord> near = records.stream()
                .filter(record -> record.legs().stream()
                        .anyMatch(leg ->
                                leg.overlap(time - 2 * HALF_A_DAY, time + HALF_A_DAY) > 0 && grid.holds(leg.place())))
                .toList();
        if (near.isEmpty()) {
            return List.of();
        }
        if (item.product() == Product.CURRENT_FIELD) {
            Flow flow = FlowFile.read(item, products.data(item));
            return near.stream()
                    .flatMap(record -> withField(item, flow, record).stream())
                    .toList();
        }
        return MarkerFile.read(products.data(item)).stream()
                // A file holds the vectors of a few pairs, whose intervals differ by hours.
                .collect(Collectors.groupingBy(
                        marker -> Math.round(
                                Duration.between(marker.start(), marker.end()).toSeconds() / 3600.0),
                        TreeMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .flatMap(pair -> withPair(item, pair, near))
                .toList();
    }

    /** The field is averaged along the platform's path. */
    private static Optional<Comparison> withField(Item item, Flow flow, CurrentRecord record) {
        long time = flow.time().getEpochSecond();
        long from = time - HALF_A_DAY;
        long to = time + HALF_A_DAY;
        List<CurrentRecord.Leg> legs = record.during(from, to);
        Grid grid = flow.grid();
        if (legs.isEmpty() || !legs.stream().allMatch(leg -> Matching.cell(grid, leg.place()) >= 0)) {
            return Optional.empty();
        }
        ToDoubleBiFunction<float[], CurrentRecord.Leg> at = (map, leg) -> map[Matching.cell(grid, leg.place())];
        ToDoubleFunction<CurrentRecord.Leg> days = leg -> (leg.middle() - time) / (2 * HALF_A_DAY);
        Comparison.Value own = new Comparison.Value(
                mean(
                        legs,
                        from,
                        to,
                        leg -> at.applyAsDouble(flow.u(), leg)
                                + days.applyAsDouble(leg) * at.applyAsDouble(flow.uChange(), leg)),
                mean(
                        legs,
                        from,
                        to,
                        leg -> at.applyAsDouble(flow.v(), leg)
                                + days.applyAsDouble(leg) * at.applyAsDouble(flow.vChange(), leg)));
        return Double.isNaN(own.size())
                ? Optional.empty()
                : Optional.of(new Comparison(
                        item,
                        record.kind().toString(),
                        record.id(),
                        flow.time(),
                        middle(legs),
                        velocity(legs, from, to),
                        own,
                        mean(legs, from, to, leg -> at.applyAsDouble(flow.error(), leg))));
    }

    /** Each platform with the nearest marker of one pair of passes. */
    private static Stream<Comparison> withPair(Item item, List<Marker> markers, List<CurrentRecord> near) {
        NavigableMap<Double, List<Marker>> byLatitude = markers.stream()
                .collect(Collectors.groupingBy(marker -> marker.position().lat(), TreeMap::new, Collectors.toList()));
        Marker typical = markers.get(markers.size() / 2);
        double reach = NEAR_M / Earth.METRES_PER_DEGREE;
        return near.stream().flatMap(record -> {
            List<CurrentRecord.Leg> legs = record.during(
                    typical.start().getEpochSecond(), typical.end().getEpochSecond());
            if (legs.isEmpty()) {
                return Stream.empty();
            }
            Position place = middle(legs);
            return byLatitude.subMap(place.lat() - reach, place.lat() + reach).values().stream()
                    .flatMap(List::stream)
                    .filter(marker -> place.distanceM(marker.position()) <= NEAR_M)
                    .min(Comparator.comparingDouble(marker -> place.distanceM(marker.position())))
                    .flatMap(marker -> withMarker(item, marker, record))
                    .stream();
        });
    }

    private static Optional<Comparison> withMarker(Item item, Marker marker, CurrentRecord record) {
        long from = marker.start().getEpochSecond();
        long to = marker.end().getEpochSecond();
        List<CurrentRecord.Leg> legs = record.during(from, to);
        return legs.isEmpty() || to <= from
                ? Optional.empty()
                : Optional.of(new Comparison(
                        item,
                        record.kind().toString(),
                        record.id(),
                        Instant.ofEpochSecond((from + to) / 2),
                        middle(legs),
                        velocity(legs, from, to),
                        new Comparison.Value(marker.u(), marker.v()),
                        marker.error()));
    }

    private static Position middle(List<CurrentRecord.Leg> legs) {
        Position before = legs.get((legs.size() - 1) / 2).place();
        Position after = legs.get(legs.size() / 2).place();
        return before.moved(before.eastM(after) / 2, before.northM(after) / 2);
    }

    private static Comparison.Value velocity(List<CurrentRecord.Leg> legs, long from, long to) {
        return new Comparison.Value(
                mean(legs, from, to, CurrentRecord.Leg::u), mean(legs, from, to, CurrentRecord.Leg::v));
    }

    private static double mean(
            List<CurrentRecord.Leg> legs, long from, long to, ToDoubleFunction<CurrentRecord.Leg> value) {
        return legs.stream()
                        .mapToDouble(leg -> leg.overlap(from, to) * value.applyAsDouble(leg))
                        .sum()
                / legs.stream().mapToDouble(leg -> leg.overlap(from, to)).sum();
    }
}
