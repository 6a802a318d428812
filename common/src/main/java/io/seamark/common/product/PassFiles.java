package io.seamark.common.product;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.seamark.common.netcdf.NetcdfReader;
import io.seamark.common.netcdf.NetcdfVariable;
import io.seamark.common.netcdf.NetcdfWriter;
import io.seamark.common.netcdf.NetcdfWriter.Annotated;
import io.seamark.common.netcdf.NumberType;
import io.seamark.common.netcdf.Packing;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Layers;
import io.seamark.common.pass.Observation;
import io.seamark.common.pass.PixelFlag;
import io.seamark.common.pass.Swath;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;

/** The two files of a pass, both with the variables of GHRSST's GDS 2: the scene, which is a swath, and the SST map. */
public final class PassFiles {
    private record Stored(String name, Packing packing, String longName, String units) {}

    private static final Set<Layer> REQUIRED_BY_GDS = java.util.EnumSet.complementOf(java.util.EnumSet.of(Layer.WIND));

    private PassFiles() {}

    private static Stored stored(Layer layer) {
        return switch (layer) {
            case SST -> new Stored(GridFile.SST, Packing.TEMPERATURE, "sea surface temperature", "K");
            case QUALITY ->
                new Stored("quality_level", Packing.plain(NumberType.BYTE), "quality level of SST pixel", "1");
            case TIME_OFFSET ->
                new Stored("sst_dtime", Packing.plain(NumberType.INT), "time difference from reference time", "s");
            case SSES_BIAS ->
                new Stored(
                        "sses_bias",
                        new Packing(NumberType.BYTE, 0.01, 0),
                        "SSES bias, to be subtracted from the SST",
                        "K");
            case SSES_DEVIATION ->
                new Stored(
                        "sses_standard_deviation",
                        new Packing(NumberType.BYTE, 0.01, 1),
                        "SSES standard deviation",
                        "K");
            case WIND -> new Stored("wind_speed", new Packing(NumberType.BYTE, 0.2, 0), "10 m wind speed", "m s-1");
            case FLAGS -> new Stored("l2p_flags", Packing.plain(NumberType.SHORT), "L2P flags", "1");
        };
    }

    public static byte[] writeScene(Swath swath) {
        NetcdfWriter file = new NetcdfWriter();
        file.global()
                .text("title", "A pass cut to a region")
                .numbers(GridFile.VERSION_ATTRIBUTE, NumberType.INT, Json.FORMAT_VERSION);
        file.dimension("nj", swath.height());
        file.dimension("ni", swath.width());
        GridFile.asLatitude(file.variable("lat", Packing.FLOAT, swath.lat(), "nj", "ni"));
        GridFile.asLongitude(file.variable("lon", Packing.FLOAT, swath.lon(), "nj", "ni"));
        for (Layer layer : swath.layers().present()) {
            Stored stored = stored(layer);
            file.variable(stored.name(), stored.packing(), swath.layers().get(layer), "nj", "ni")
                    .describe(stored.longName(), stored.units())
                    .text("coordinates", "lat lon");
        }
        return file.toBytes();
    }

    public static Swath readScene(byte[] content) {
        try (NetcdfReader file = NetcdfReader.open(content)) {
            NetcdfVariable lon = file.get("lon");
            return new Swath(lon.shape()[1], lon.floats(), file.get("lat").floats(), layers(file, Layer.values()));
        }
    }

    public static byte[] writeMap(Recipe recipe, Layers layers) {
        Observation pass = recipe.observation().orElseThrow();
        GridFile file = new GridFile(
                recipe,
                "Sea surface temperature of one pass",
                "One pass on the region's grid. As in all GHRSST files, sses_bias has not been subtracted.");
        file.global()
                .text("gds_version_id", "2.0")
                .text("processing_level", pass.kind() == Observation.Kind.ANALYSIS ? "L4" : "L3U")
                .text("platform", pass.platform())
                .text("sensor", pass.sensor())
                .text("spatial_resolution", recipe.grid().resolution() + " degree")
                .text(
                        "uuid",
                        UUID.nameUUIDFromBytes(recipe.fingerprint().getBytes(UTF_8))
                                .toString());
        for (Layer layer : Layer.values()) {
            if (REQUIRED_BY_GDS.contains(layer) || layers.present().contains(layer)) {
                Stored stored = stored(layer);
                annotate(
                        layer,
                        pass,
                        file.add(stored.name(), stored.packing(), layers.get(layer))
                                .describe(stored.longName(), stored.units()));
            }
        }
        return file.toBytes();
    }

    private static void annotate(Layer layer, Observation pass, Annotated variable) {
        switch (layer) {
            case SST -> variable.text("standard_name", pass.depth().standardName);
            case WIND -> variable.text("standard_name", "wind_speed");
            case QUALITY ->
                variable.numbers("flag_values", NumberType.BYTE, 0, 1, 2, 3, 4, 5)
                        .text(
                                "flag_meanings",
                                "no_data bad_data worst_quality low_quality acceptable_quality best_quality");
            case FLAGS ->
                variable.numbers(
                                "flag_masks",
                                NumberType.SHORT,
                                Arrays.stream(PixelFlag.values())
                                        .mapToDouble(flag -> flag.mask)
                                        .toArray())
                        .text(
                                "flag_meanings",
                                Arrays.stream(PixelFlag.values())
                                        .map(flag -> flag.name().toLowerCase(Locale.ROOT))
                                        .collect(Collectors.joining(" ")));
            default -> {}
        }
    }

    /** Reads the SST and those of the other layers that are wanted and present. */
    public static Layers readMap(byte[] content, Layer... wanted) {
        try (NetcdfReader file = NetcdfReader.open(content)) {
            return layers(file, wanted);
        }
    }

    private static Layers layers(NetcdfReader file, Layer... wanted) {
        float[] sst = file.get(GridFile.SST).floats();
        Layers layers = new Layers(sst.length).put(Layer.SST, sst);
        for (Layer layer : wanted) {
            if (layer != Layer.SST) {
                file.find(stored(layer).name()).ifPresent(variable -> layers.put(layer, variable.floats()));
            }
        }
        return layers;
    }
}
