package io.seamark.ingest.format.foreign;

import io.seamark.common.failure.BadInputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The coordinate system of a GeoTIFF, by the keys of OGC's standard 19-008. */
final class GeoKeys {
    private static final int MODEL = 1024;
    private static final int RASTER = 1025;
    private static final int PROJECTED_SYSTEM = 3072;
    private static final int METHOD = 3075;
    private static final int LINEAR_UNIT = 3076;
    private static final int STANDARD_PARALLEL = 3078;
    private static final int ORIGIN_LATITUDE = 3081;
    private static final int METRE = 9001;
    private static final int USER_DEFINED = 32_767;
    private static final Map<Integer, String> METHODS =
            Map.of(1, "tmerc", 7, "merc", 8, "lcc", 9, "lcc", 10, "laea", 11, "aea", 15, "stere", 17, "eqc");

    /** The keys that may give each of PROJ's parameters. */
    private static final Map<String, List<Integer>> PARAMETERS = Map.of(
            "lon_0", List.of(3095, 3080, 3084, 3088),
            "lat_0", List.of(ORIGIN_LATITUDE, 3085, 3089),
            "lat_2", List.of(3079),
            "x_0", List.of(3082, 3086),
            "y_0", List.of(3083, 3087),
            "k_0", List.of(3092),
            "a", List.of(2057),
            "b", List.of(2058),
            "rf", List.of(2059));

    private final Map<Integer, Double> keys = new HashMap<>();

    GeoKeys(double[] directory, double[] reals) {
        for (int at = 4; at + 3 < directory.length; at += 4) {
            if (directory[at + 1] == 0 || directory[at + 1] == GeoTiffBand.REAL_KEYS) {
                keys.put(
                        (int) directory[at],
                        directory[at + 1] == 0 ? directory[at + 3] : reals[(int) directory[at + 3]]);
            }
        }
    }

    private int code(int key, int usual) {
        return keys.getOrDefault(key, (double) usual).intValue();
    }

    /** Whether its tie point is the centre of a pixel, and not the corner. */
    boolean tiesCentres() {
        return code(RASTER, 1) == 2;
    }

    /** Empty for latitudes and longitudes, which a file with no keys is taken to have. */
    Optional<String> projection() {
        if (code(MODEL, 2) == 2) {
            return Optional.empty();
        }
        if (code(PROJECTED_SYSTEM, USER_DEFINED) != USER_DEFINED) {
            return Optional.of("EPSG:" + code(PROJECTED_SYSTEM, 0));
        }
        String method = METHODS.get(code(METHOD, 0));
        if (method == null || code(LINEAR_UNIT, METRE) != METRE) {
            throw new BadInputException(
                    "its projection is not one that Seamark reads; convert it with 'gdalwarp -t_srs EPSG:4326 IN OUT'");
        }
        Map<String, Double> parameters = new TreeMap<>();
        PARAMETERS.forEach((name, candidates) -> candidates.stream()
                .filter(keys::containsKey)
                .findFirst()
                .ifPresent(key -> parameters.put(name, keys.get(key))));
        double origin = keys.getOrDefault(ORIGIN_LATITUDE, 0.0);
        switch (method) {
            case "stere" -> parameters.putAll(Map.of("lat_0", Math.copySign(90, origin), "lat_ts", origin));
            case "lcc", "aea" -> parameters.put("lat_1", keys.getOrDefault(STANDARD_PARALLEL, origin));
            default -> parameters.put("lat_ts", keys.getOrDefault(STANDARD_PARALLEL, 0.0));
        }
        parameters.remove("rf", 0.0);
        return Optional.of("+proj=" + method
                + parameters.entrySet().stream()
                        .map(entry -> " +" + entry.getKey() + "=" + entry.getValue())
                        .collect(Collectors.joining()));
    }
}
