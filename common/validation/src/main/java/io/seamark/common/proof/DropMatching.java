package io.seamark.common.proof;

import io.seamark.common.geo.Grid;
import io.seamark.common.geo.Position;
import io.seamark.common.gridding.Field;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Swath;
import io.seamark.common.product.FeatureFile;
import io.seamark.common.product.FlowFile;
import io.seamark.common.product.GridFile;
import io.seamark.common.product.Identity;
import io.seamark.common.product.Item;
import io.seamark.common.product.Product;
import io.seamark.common.product.Products;
import io.seamark.common.raster.Gaussian;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Pairs the drops across a day's eddies with those of an altimetry map, from the same centre to the same circle. */
public final class DropMatching {
    /** Altimetry further than this from the eddies' time is not compared. */
    public static final Duration REACH = Duration.ofHours(36);

    /** This Gaussian halves waves of 190 km, about the shortest that gridded altimetry resolves at middle latitudes. */
    private static final double ALTIMETRY_SIGMA_KM = 35;

    private static final int POINTS = 24;

    private DropMatching() {}

    /** The absolute heights of a map on a region's grid, or else its anomalies. */
    public static Optional<Field> heights(Grid region, Swath map) {
        return Stream.of(Layer.SEA_LEVEL, Layer.SEA_LEVEL_ANOMALY)
                .filter(map.layers()::hasValues)
                .findFirst()
                .map(layer -> Field.of(region, map, map.layers().get(layer)));
    }

    /** The one of some maps that is nearest to the eddies in time. */
    public static <T> Optional<T> nearest(Item eddies, List<T> maps, Function<T, Instant> time) {
        Function<T, Duration> apart =
                map -> Duration.between(time.apply(map), eddies.time()).abs();
        return maps.stream()
                .filter(map -> apart.apply(map).compareTo(REACH) <= 0)
                .min(Comparator.comparing(apart));
    }

    /**
     * Each eddy is compared twice: as it is, and with the field's sea level smoothed as altimetry's is, since that flattens
     * small eddies. Altimetry that the field has used is no independent judge of it, and is named apart.
     */
    public static List<Comparison> with(Products products, Item eddies, Field heights) {
        Optional<Item> field = products.find(Identity.daily(
                eddies.region(), Product.CURRENT_FIELD, eddies.identity().span().lastDay()));
        String reference = field.filter(item -> item.figures().getOrDefault(FlowFile.TRUST_FIGURE, 0.0) > 0)
                        .isPresent()
                ? "used altimetry"
                : "altimetry";
        Grid grid = eddies.region().grid();
        Optional<Field> smoothed = field.map(item -> new Field(
                grid,
                Gaussian.smooth(
                        GridFile.read(products.data(item), FlowFile.SEA_LEVEL),
                        grid.width(),
                        ALTIMETRY_SIGMA_KM / grid.typicalCellKm())));
        return FeatureFile.read(products.data(eddies))
                .map(feature -> feature.path("properties"))
                .filter(eddy -> eddy.path("drop_m").isNumber())
                .flatMap(eddy -> {
                    Position centre = new Position(
                            eddy.path("lon").asDouble(), eddy.path("lat").asDouble());
                    double radiusM = 1000 * eddy.path("radius_km").asDouble();
                    Comparison.Value measured = new Comparison.Value(drop(heights, centre, radiusM), 0);
                    BiFunction<String, Double, Comparison> compare = (name, metres) -> new Comparison(
                            eddies,
                            name,
                            eddy.path("track").asText(),
                            eddies.time(),
                            centre,
                            measured,
                            new Comparison.Value(metres, 0),
                            eddy.path("drop_error_m").asDouble());
                    return Stream.concat(
                            Stream.of(
                                    compare.apply(reference, eddy.path("drop_m").asDouble())),
                            smoothed
                                    .map(level ->
                                            compare.apply(reference + " at its scale", drop(level, centre, radiusM)))
                                    .stream());
                })
                .filter(comparison -> !Double.isNaN(comparison.miss()))
                .toList();
    }

    private static double drop(Field heights, Position centre, double radiusM) {
        return heights.at(centre.lon(), centre.lat())
                - IntStream.range(0, POINTS)
                        .mapToObj(point -> centre.moved(
                                radiusM * Math.cos(2 * Math.PI * point / POINTS),
                                radiusM * Math.sin(2 * Math.PI * point / POINTS)))
                        .mapToDouble(place ->
                                heights.grid().holds(place) ? heights.at(place.lon(), place.lat()) : Double.NaN)
                        .average()
                        .orElseThrow();
    }
}
