package io.seamark.catalog.metrics;

import io.micrometer.core.instrument.Tags;
import io.seamark.catalog.stac.Index;
import io.seamark.common.insitu.MatchUp;
import io.seamark.common.insitu.Matching;
import io.seamark.common.insitu.Measurement;
import io.seamark.common.insitu.StoredMeasurements;
import io.seamark.common.pass.Differences;
import io.seamark.common.pass.Observation;
import io.seamark.common.product.Item;
import io.seamark.common.product.Product;
import io.seamark.common.product.Products;
import io.seamark.common.store.ObjectStore;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Matches each region's last days with the in-situ records that have arrived, whichever came first. */
public final class InSituMetrics {
    private static final Duration REACH = Duration.ofHours(1);
    private static final int CLEAR_QUALITY = 3;

    private final Index index;
    private final Products products;
    private final StoredMeasurements stored;
    private final Gauges gauges;
    private final int days;

    /** What the last round read and found, so that only what is new is read again. */
    private Map<ObjectStore.Entry, List<Measurement>> files = Map.of();

    private Map<String, double[]> differences = Map.of();

    public InSituMetrics(Index index, ObjectStore store, Gauges gauges, int days) {
        this.index = index;
        this.products = new Products(store);
        this.stored = new StoredMeasurements(store);
        this.gauges = gauges;
        this.days = days;
    }

    public void update() {
        Map<ObjectStore.Entry, List<Measurement>> read = new HashMap<>();
        Map<LocalDate, List<Measurement>> byDay = new HashMap<>();
        Function<LocalDate, List<Measurement>> measuredOn = day -> byDay.computeIfAbsent(
                day,
                key -> stored.files(day).stream()
                        .flatMap(file -> read
                                .computeIfAbsent(
                                        file,
                                        unread -> files.containsKey(file)
                                                ? files.get(file)
                                                : stored.read(file).toList())
                                .stream())
                        .toList());
        Map<String, double[]> matched = new HashMap<>();
        Map<Tags, List<double[]>> groups = new HashMap<>();
        index.forRecentDays(Set.of(Product.SST, Product.COMPOSITE), days, (series, day) -> {
            List<Measurement> near = StoredMeasurements.daysAround(day)
                    .flatMap(each -> measuredOn.apply(each).stream())
                    .toList();
            Matching matching = new Matching(near, REACH);
            for (Item item : near.isEmpty() ? List.<Item>of() : index.on(series, day)) {
                groups.computeIfAbsent(tags(item), key -> new ArrayList<>()).add(match(item, matching, matched));
            }
        });
        files = read;
        differences = matched;
        publish(groups);
    }

    private double[] match(Item item, Matching matching, Map<String, double[]> matched) {
        return matched.computeIfAbsent(
                item.data().checksum() + " " + matching.candidates(item).hashCode(),
                key -> differences.containsKey(key)
                        ? differences.get(key)
                        : matching.with(products, item, CLEAR_QUALITY).stream()
                                .filter(MatchUp::isClear)
                                .mapToDouble(MatchUp::difference)
                                .toArray());
    }

    private static Tags tags(Item item) {
        return Tags.of(
                "region",
                item.region().name(),
                "product",
                item.product().toString(),
                "platform",
                item.observation().map(Observation::platform).orElse("all"));
    }

    private void publish(Map<Tags, List<double[]>> groups) {
        Map<Tags, Differences> errors = new HashMap<>();
        groups.forEach((tags, parts) -> errors.put(
                tags,
                Differences.of(parts.stream().flatMapToDouble(Arrays::stream).toArray())));
        errors.values().removeIf(found -> found.count() == 0);
        gauges.replace("seamark.insitu.bias.kelvin", errors, Differences::bias);
        gauges.replace("seamark.insitu.scatter.kelvin", errors, Differences::scatter);
        gauges.replace("seamark.insitu.matchups", errors, found -> (double) found.count());
    }
}
