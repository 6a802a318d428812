package io.seamark.ingest.format.netcdf;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.Limits;
import io.seamark.common.netcdf.Attributes;
import io.seamark.common.netcdf.MetricUnits;
import io.seamark.common.netcdf.NetcdfReader;
import io.seamark.common.netcdf.NetcdfVariable;
import io.seamark.common.netcdf.Spelling;
import io.seamark.ingest.format.place.MapPlaces;
import io.seamark.ingest.format.place.MapProjection;
import io.seamark.ingest.format.place.Projections;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Places a variable by its CF {@code grid_mapping} and its axes x and y. */
final class GridMapping {
    private static final Map<String, String> KINDS = Map.of(
            "geostationary", "geos",
            "polar_stereographic", "stere",
            "stereographic", "stere",
            "lambert_conformal_conic", "lcc",
            "lambert_azimuthal_equal_area", "laea",
            "albers_conical_equal_area", "aea",
            "mercator", "merc",
            "transverse_mercator", "tmerc");

    /** PROJ's name of each parameter, then CF's. */
    private static final List<List<String>> PARAMETERS = List.of(
            List.of(
                    "lon_0",
                    "straight_vertical_longitude_from_pole",
                    "longitude_of_central_meridian",
                    "longitude_of_projection_origin"),
            List.of("lat_0", "latitude_of_projection_origin"),
            List.of("k_0", "scale_factor_at_projection_origin", "scale_factor_at_central_meridian"),
            List.of("h", "perspective_point_height"));

    private static final double METRES_IN_KM = 1000;

    private GridMapping() {}

    static Optional<NetcdfVariable> of(NetcdfReader file, NetcdfVariable variable) {
        return variable.attributes().words("grid_mapping").stream()
                .flatMap(name -> file.find(name.replace(":", "")).stream())
                .findFirst()
                .filter(mapping ->
                        !Spelling.plainAttribute(mapping, "grid_mapping_name").equals("latitudelongitude"));
    }

    static Image image(NetcdfReader file, NetcdfVariable variable, NetcdfVariable mapping) {
        NetcdfVariable x = axis(file, variable, "x");
        NetcdfVariable y = axis(file, variable, "y");
        Attributes stated = mapping.attributes();
        Optional<String> whole = stated.text("proj4", "proj4_string", "proj4text", "proj4_params", "epsg_code");
        boolean complete = stated.has("grid_mapping_name")
                && (stated.has("semi_major_axis") || stated.has("earth_radius") || whole.isEmpty());
        MapProjection projection = Projections.of(complete || whole.isEmpty() ? definition(stated) : whole.get());
        return new Image(
                y.dimensions().get(0),
                x.dimensions().get(0),
                new MapPlaces(
                        projection,
                        metres(x, stated, complete ? stated.number("false_easting", 0) : 0),
                        metres(y, stated, complete ? stated.number("false_northing", 0) : 0)),
                Map.of());
    }

    private static NetcdfVariable axis(NetcdfReader file, NetcdfVariable variable, String letter) {
        return file.variables().stream()
                .filter(axis -> axis.isNumeric()
                        && axis.shape().length == 1
                        && variable.dimensions().containsAll(axis.dimensions()))
                .filter(axis -> Spelling.plainAttribute(axis, "standard_name")
                                .matches("projection" + letter + "(angular)?coordinate")
                        || Spelling.plainAttribute(axis, "axis").equals(letter)
                        || Spelling.plain(axis.name()).matches(letter + "(c|grid)?"))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "'" + variable.name() + "' has a grid mapping, but no coordinate " + letter));
    }

    private static double[] metres(NetcdfVariable axis, Attributes mapping, double falseOrigin) {
        Limits.requireCount("the variable '" + axis.name() + "'", axis.size(), "rows or columns", Limits.IMAGE_SIDE);
        String units = Spelling.plainAttribute(axis, "units");
        double height = mapping.number("perspective_point_height", Double.NaN);
        double unit = switch (units) {
            case "rad", "radian", "radians" -> height;
            case "urad", "microradian", "microradians" -> height * 1e-6;
            case "km", "kilometer", "kilometers", "kilometre", "kilometres" -> METRES_IN_KM;
            case "" -> throw new BadInputException("its coordinate '" + axis.name() + "' has no units");
            default -> MetricUnits.metres(axis);
        };
        return Arrays.stream(axis.doubles())
                .map(value -> (value - falseOrigin) * unit)
                .toArray();
    }

    private static String definition(Attributes mapping) {
        String name = mapping.text("grid_mapping_name").orElse("");
        String kind = KINDS.getOrDefault(name, name.replaceAll("\\W", "_"));
        StringBuilder text = new StringBuilder("+proj=" + kind);
        BiConsumer<String, Double> add =
                (parameter, value) -> text.append(value.isNaN() ? "" : " +" + parameter + "=" + value);
        PARAMETERS.forEach(names -> add.accept(names.get(0), first(mapping, names.subList(1, names.size()))));
        double[] parallels = mapping.numbers("standard_parallel");
        if (parallels.length > 0) {
            boolean cone = kind.equals("lcc") || kind.equals("aea");
            add.accept(cone ? "lat_1" : "lat_ts", parallels[0]);
            add.accept("lat_2", cone ? parallels[parallels.length - 1] : Double.NaN);
        }
        double equator = first(mapping, List.of("semi_major_axis", "earth_radius"));
        double unit = equator < 10_000 ? METRES_IN_KM : 1;
        add.accept("a", equator * unit);
        add.accept("b", mapping.number("semi_minor_axis", Double.NaN) * unit);
        add.accept(
                "rf",
                mapping.number("inverse_flattening", 0) > 0 ? mapping.number("inverse_flattening", 0) : Double.NaN);
        boolean sweepX = mapping.text("sweep_angle_axis").equals(Optional.of("x"))
                || mapping.text("fixed_angle_axis").equals(Optional.of("y"));
        return text + (sweepX ? " +sweep=x" : "");
    }

    private static double first(Attributes attributes, List<String> names) {
        return names.stream()
                .flatMapToDouble(name -> Arrays.stream(attributes.numbers(name)))
                .findFirst()
                .orElse(Double.NaN);
    }
}
