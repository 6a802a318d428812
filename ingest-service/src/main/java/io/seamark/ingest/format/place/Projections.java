package io.seamark.ingest.format.place;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.geo.Position;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.datum.Ellipsoid;
import ucar.unidata.geoloc.LatLonPoint;
import ucar.unidata.geoloc.ProjectionPoint;
import ucar.unidata.geoloc.projection.proj4.StereographicAzimuthalProjection;

/**
 * Projections by PROJ's parameters, each from a library that agrees with PROJ on it. netcdf-java has the polar stereographic
 * right, and proj4j has not; netcdf-java has a tangent Lambert cone wrong, and Mercator only on a sphere.
 */
public final class Projections {
    private static final Set<String> KNOWN =
            Set.of("stere", "lcc", "merc", "tmerc", "etmerc", "utm", "laea", "aea", "eqc", "geos");

    /** Others are left out: some name files, and a datum's shift is a small part of a pixel. */
    private static final Pattern PARAMETER = Pattern.compile(
            "\\+?\\b(proj|lat_0|lon_0|lat_1|lat_2|lat_ts|k|k_0|x_0|y_0|zone|south|a|b|R|rf|ellps|datum|h|sweep)(?:=([-+.\\w]{1,40}))?(?=\\s|$)");

    private static final double KM = 1000;

    private final Map<String, String> given = new LinkedHashMap<>();

    private Projections(String definition) {
        PARAMETER
                .matcher(definition)
                .results()
                .forEach(found -> given.put(
                        found.group(1).equals("k") ? "k_0" : found.group(1),
                        found.group(2) == null ? "" : found.group(2)));
    }

    /** Takes such as {@code +proj=merc +lat_ts=20} or {@code EPSG:3413}. */
    public static MapProjection of(String definition) {
        try {
            if (!definition.matches("(?i)EPSG:\\d{1,6}")) {
                return new Projections(definition).build();
            }
            String listed = new CRSFactory().createFromName(definition).getParameterString();
            if (!listed.contains("+units=m") || listed.contains("+pm=") || listed.contains("+axis=")) {
                throw new BadInputException(definition + " is no projection in metres east and north from Greenwich");
            }
            return new Projections(listed).build();
        } catch (Proj4jException | IllegalArgumentException | IllegalStateException e) {
            throw new BadInputException("its projection '" + definition + "' is unknown or impossible", e);
        }
    }

    private double number(String name, double usual) {
        return given.containsKey(name) ? Double.parseDouble(given.get(name)) : usual;
    }

    private MapProjection build() {
        String kind = given.getOrDefault("proj", "");
        if (!KNOWN.contains(kind) || (kind.equals("stere") && Math.abs(number("lat_0", 0)) != 90)) {
            throw new BadInputException("its projection '" + kind
                    + "' is not one that Seamark reads; give each pixel a latitude and a longitude");
        }
        Ellipsoid named = new CRSFactory()
                .createFromParameters(
                        null,
                        "+proj=merc +"
                                + Stream.of("ellps", "datum")
                                        .filter(given::containsKey)
                                        .map(key -> key + "=" + given.get(key))
                                        .findFirst()
                                        .orElse("ellps=WGS84"))
                .getProjection()
                .getEllipsoid();
        double a = number("R", number("a", named.getA()));
        double b = number(
                "R",
                number(
                        "b",
                        given.containsKey("rf") ? a - a / number("rf", 0) : given.containsKey("a") ? a : named.getB()));
        if (!(a > 6.3e6 && a < 6.5e6 && b <= a && b > 0.99 * a)) {
            throw new BadInputException("its projection gives the Earth the radii " + a + " and " + b + " m");
        }
        given.keySet().removeAll(Set.of("R", "rf", "ellps", "datum"));
        given.putAll(Map.of("a", Double.toString(a), "b", Double.toString(b)));
        return switch (kind) {
            case "geos" ->
                new GeostationaryProjection(
                        number("lon_0", 0),
                        number("h", Double.NaN),
                        a,
                        b,
                        given.getOrDefault("sweep", "y").equals("x"));
            case "stere" -> polar(a, b);
            case "merc" -> mercator(a, b);
            default -> byProj4j(0);
        };
    }

    private MapProjection polar(double a, double b) {
        StereographicAzimuthalProjection polar = new StereographicAzimuthalProjection(
                number("lat_0", 0),
                number("lon_0", 0),
                number("k_0", 1),
                number("lat_ts", 90),
                number("x_0", 0) / KM,
                number("y_0", 0) / KM,
                a == b ? new ucar.unidata.geoloc.Earth(a) : new ucar.unidata.geoloc.Earth(a, b, 0));
        return new MapProjection() {
            @Override
            public double[] toPlane(Position place) {
                ProjectionPoint point = polar.latLonToProj(place.lat(), place.lon());
                return new double[] {point.getX() * KM, point.getY() * KM};
            }

            @Override
            public Position toEarth(double x, double y) {
                LatLonPoint point = polar.projToLatLon(x / KM, y / KM);
                return new Position(point.getLongitude(), point.getLatitude());
            }
        };
    }

    /** proj4j ignores the latitude of true scale, so that becomes the scale at the equator. */
    private MapProjection mercator(double a, double b) {
        double parallel = Math.toRadians(number("lat_ts", 0));
        double scale = parallel == 0
                ? number("k_0", 1)
                : a * Math.cos(parallel) / Math.hypot(a * Math.cos(parallel), b * Math.sin(parallel));
        given.remove("lat_ts");
        given.put("k_0", Double.toString(scale));
        return byProj4j(2 * Math.PI * a * scale);
    }

    /** A cylinder's x repeats after the period, which is zero for other kinds. */
    private MapProjection byProj4j(double periodM) {
        org.locationtech.proj4j.proj.Projection projection = new CRSFactory()
                .createFromParameters(
                        null,
                        given.entrySet().stream()
                                .map(entry -> "+" + entry.getKey()
                                        + (entry.getValue().isEmpty() ? "" : "=" + entry.getValue()))
                                .collect(Collectors.joining(" ")))
                .getProjection();
        double centre = number("x_0", 0);
        return new MapProjection() {
            @Override
            public double[] toPlane(Position place) {
                ProjCoordinate point =
                        projection.project(new ProjCoordinate(place.lon(), place.lat()), new ProjCoordinate());
                return new double[] {point.x, point.y};
            }

            @Override
            public Position toEarth(double x, double y) {
                double near = periodM == 0 ? x : centre + Math.IEEEremainder(x - centre, periodM);
                ProjCoordinate point = projection.inverseProject(new ProjCoordinate(near, y), new ProjCoordinate());
                return new Position(point.x, point.y);
            }
        };
    }
}
