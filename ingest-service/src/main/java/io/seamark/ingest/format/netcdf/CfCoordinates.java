package io.seamark.ingest.format.netcdf;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.Limits;
import io.seamark.common.netcdf.CfTime;
import io.seamark.common.netcdf.NetcdfReader;
import io.seamark.common.netcdf.NetcdfVariable;
import io.seamark.common.netcdf.Spelling;
import io.seamark.common.pass.TimeSpan;
import io.seamark.ingest.format.place.Axes;
import io.seamark.ingest.format.place.PixelPlaces;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the latitude, longitude, time and depth of a variable, by CF's attributes or by their usual names. */
public final class CfCoordinates {
    /** One time of a variable. */
    public record Step(Image image, TimeSpan span) {}

    private static final Set<String> LATITUDE = Set.of(
            "lat", "latitude", "lats", "latitudes", "navlat", "degreesnorth", "degreenorth", "degreesn", "degreen");
    private static final Set<String> LONGITUDE = Set.of(
            "lon",
            "longitude",
            "lons",
            "long",
            "longitudes",
            "navlon",
            "degreeseast",
            "degreeeast",
            "degreese",
            "degreee");
    private static final Set<String> VERTICAL = Set.of("depth", "deptht", "z", "zlev", "lev", "level", "altitude");

    private CfCoordinates() {}

    public static List<Step> steps(NetcdfReader file, NetcdfVariable variable) {
        Image image = horizontal(file, variable);
        List<String> others = variable.dimensions().stream()
                .filter(name -> !name.equals(image.rowDimension()) && !name.equals(image.columnDimension()))
                .toList();
        Optional<NetcdfVariable> time = time(file, others);
        Image surface = image;
        for (String dimension : others) {
            boolean isTime =
                    time.filter(found -> found.dimensions().contains(dimension)).isPresent();
            if (!isTime && variable.shape()[variable.dimensions().indexOf(dimension)] != 1) {
                surface = surface.at(dimension, surfaceIndex(file, variable, dimension));
            }
        }
        Optional<TimeSpan> coverage = CfTime.coverage(file.attributes());
        if (time.isEmpty()) {
            return List.of(
                    new Step(
                            surface,
                            coverage.orElseThrow(
                                    () -> new BadInputException(
                                            "it has no time: expected a variable with units such as 'seconds since 1981-01-01', or the attribute time_coverage_start"))));
        }
        return timed(surface, time.get(), coverage);
    }

    private static List<Step> timed(Image image, NetcdfVariable time, Optional<TimeSpan> coverage) {
        List<Instant> times = CfTime.read(time);
        if (times.isEmpty() || new HashSet<>(times).size() < times.size()) {
            throw new BadInputException("'" + time.name() + "' must hold at least one time, and none twice");
        }
        if (times.size() == 1) {
            Instant only = times.get(0);
            // Attributes may describe the file that this one was cut from; the coordinates win.
            TimeSpan span = coverage.filter(stated -> !only.isBefore(stated.start()) && !only.isAfter(stated.end()))
                    .map(stated -> new TimeSpan(only, stated.start(), stated.end()))
                    .orElse(TimeSpan.at(only));
            return List.of(new Step(image, span));
        }
        return IntStream.range(0, times.size())
                .mapToObj(i -> new Step(image.at(time.dimensions().get(0), i), TimeSpan.at(times.get(i))))
                .toList();
    }

    private static Optional<NetcdfVariable> time(NetcdfReader file, List<String> dimensions) {
        Predicate<NetcdfVariable> named =
                variable -> Spelling.plain(variable.name()).equals("time")
                        || Spelling.plainAttribute(variable, "standard_name").equals("time");
        return file.variables().stream()
                .filter(variable -> variable.isNumeric() && (CfTime.hasTimeUnits(variable) || named.test(variable)))
                .filter(variable -> variable.shape().length == 0
                        || (variable.shape().length == 1
                                && (variable.shape()[0] == 1 || dimensions.containsAll(variable.dimensions()))))
                .min(Comparator.comparing(
                                (NetcdfVariable variable) -> Collections.disjoint(variable.dimensions(), dimensions))
                        .thenComparing(variable -> !named.test(variable)));
    }

    private static int surfaceIndex(NetcdfReader file, NetcdfVariable variable, String dimension) {
        double[] depths = file.find(dimension)
                .filter(axis -> VERTICAL.contains(Spelling.plain(dimension))
                        || axis.attributes().text("positive").isPresent())
                .orElseThrow(() -> new BadInputException("'" + variable.name() + "' has the dimension '" + dimension
                        + "', which is no time, depth, latitude or longitude"))
                .doubles();
        return IntStream.range(0, depths.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> Math.abs(depths[i])))
                .orElse(0);
    }

    /** Whether a variable lies along a latitude and a longitude that span a map. */
    static boolean isImage(NetcdfReader file, NetcdfVariable variable) {
        return Stream.of(LATITUDE, LONGITUDE)
                        .flatMap(spellings -> find(file, variable, spellings).stream())
                        .flatMap(axis -> axis.dimensions().stream())
                        .distinct()
                        .count()
                >= 2;
    }

    public static Image horizontal(NetcdfReader file, NetcdfVariable variable) {
        NetcdfVariable lat = coordinate(file, variable, LATITUDE, "latitude");
        NetcdfVariable lon = coordinate(file, variable, LONGITUDE, "longitude");
        requireImage(lon, lat);
        int rank = lat.shape().length;
        if (rank == 1 && lon.shape().length == 1 && !lat.dimensions().equals(lon.dimensions())) {
            return new Image(
                    lat.dimensions().get(0), lon.dimensions().get(0), new Axes(lon.doubles(), lat.doubles()), Map.of());
        }
        if (rank < 2
                || !lat.dimensions().equals(lon.dimensions())
                || !Arrays.equals(lat.shape(), lon.shape())
                || Arrays.stream(lat.shape()).limit(rank - 2L).anyMatch(length -> length != 1)) {
            throw new BadInputException(
                    "'" + variable.name() + "' is no grid or swath: its latitude has the dimensions " + lat.dimensions()
                            + " and its longitude " + lon.dimensions());
        }
        return new Image(
                lat.dimensions().get(rank - 2),
                lat.dimensions().get(rank - 1),
                new PixelPlaces(lat.shape()[rank - 1], lon.floats(), lat.floats()),
                Map.of());
    }

    /** Refuses an image that is empty or too large, before any of its places is read. */
    public static void requireImage(NetcdfVariable lon, NetcdfVariable lat) {
        for (NetcdfVariable places : List.of(lon, lat)) {
            String what = "the variable '" + places.name() + "'";
            if (places.size() == 0) {
                throw new BadInputException(what + " is empty");
            }
            Limits.requireCount(
                    what, Arrays.stream(places.shape()).max().orElse(1), "rows or columns", Limits.IMAGE_SIDE);
            Limits.requireCount(what, places.size(), "pixels", Limits.VALUES);
        }
        Limits.requireMemory("holding the places of its pixels", Float.BYTES * (lon.size() + lat.size()));
    }

    private static NetcdfVariable coordinate(
            NetcdfReader file, NetcdfVariable variable, Set<String> spellings, String what) {
        return find(file, variable, spellings)
                .orElseThrow(() -> new BadInputException(
                        "'" + variable.name() + "' has no " + what + " along its dimensions " + variable.dimensions()));
    }

    private static Optional<NetcdfVariable> find(NetcdfReader file, NetcdfVariable variable, Set<String> spellings) {
        return file.variables().stream()
                .filter(other -> other.isNumeric()
                        && other.shape().length > 0
                        && variable.dimensions().containsAll(other.dimensions()))
                .filter(other -> spellings.contains(Spelling.plain(other.name()))
                        || Stream.of("standard_name", "units", "long_name")
                                .anyMatch(name -> spellings.contains(Spelling.plainAttribute(other, name))))
                .findFirst();
    }
}
