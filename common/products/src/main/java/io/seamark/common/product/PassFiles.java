package io.seamark.common.product;

import static java.util.Objects.requireNonNull;

import io.seamark.common.netcdf.NetcdfReader;
import io.seamark.common.netcdf.NetcdfVariable;
import io.seamark.common.netcdf.NetcdfWriter;
import io.seamark.common.netcdf.NetcdfWriter.Annotated;
import io.seamark.common.netcdf.Noise;
import io.seamark.common.netcdf.NumberType;
import io.seamark.common.netcdf.Packing;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Layers;
import io.seamark.common.pass.Observation;
import io.seamark.common.pass.PixelFlag;
import io.seamark.common.pass.Swath;
import io.seamark.common.settings.Settings;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The two files of a pass, both with the variables of GHRSST's GDS 2: the scene, which is a swath, and the SST map. */
public final class PassFiles {
    /** The figure that marks a scene of brightness temperatures, from which SST has yet to be retrieved. */
    public static final String THERMAL_CHANNELS = "thermal_channels";

    /** The figure of a scene that was placed by an orbit: the days between the pass and its TLE. */
    public static final String TLE_AGE = "tle_age_days";

    /** The figure of a map: the share of the sea that is flagged as ice. */
    public static final String REJECTED_ICE = "rejected_ice";

    /** The share of the sea that is near freezing and of low quality, since it may be ice. Absent if there is none. */
    public static final String POSSIBLE_ICE = "possible_ice";

    /** The platform of an ocean field that holds the whole surface current, and not only its geostrophic part. */
    public static final String OCEAN_MODEL = "ocean model";

    private record Stored(String name, Packing packing, String longName, String units) {}

    private static final Set<Layer> REQUIRED_BY_GDS = Set.of(
            Layer.SST,
            Layer.QUALITY,
            Layer.TIME_OFFSET,
            Layer.SSES_BIAS,
            Layer.SSES_DEVIATION,
            Layer.FLAGS,
            Layer.WIND,
            Layer.ICE_FRACTION,
            Layer.ANALYSIS_DEPARTURE);

    private PassFiles() {}

    /** The figure of a scene that gives a band's centre in micrometres, where its file states that. */
    public static String centreFigure(Layer band) {
        return band.name().toLowerCase(Locale.ROOT) + "_um";
    }

    public static Map<Layer, Double> bandCentres(Item scene) {
        return Arrays.stream(Layer.values())
                .filter(band -> scene.figures().containsKey(centreFigure(band)))
                .collect(Collectors.toMap(band -> band, band -> scene.figures().getOrDefault(centreFigure(band), 0.0)));
    }

    private static Stored stored(Layer layer) {
        return switch (layer) {
            case SST -> new Stored(GridFile.SST, Packing.TEMPERATURE, "sea surface temperature", "K");
            case QUALITY ->
                new Stored("quality_level", Packing.plain(NumberType.BYTE), "quality level of SST pixel", "1");
            // A short holds nine hours to the second. The step is widened for a longer pass.
            case TIME_OFFSET ->
                new Stored("sst_dtime", Packing.plain(NumberType.SHORT), "time difference from reference time", "s");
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
            case T4 ->
                new Stored("brightness_temperature_4um", Packing.TEMPERATURE, "3.8 um brightness temperature", "K");
            case T8 ->
                new Stored("brightness_temperature_8um", Packing.TEMPERATURE, "8.6 um brightness temperature", "K");
            case T112 ->
                new Stored("brightness_temperature_11p2um", Packing.TEMPERATURE, "11.2 um brightness temperature", "K");
            case ICE_FRACTION ->
                new Stored("sea_ice_fraction", new Packing(NumberType.BYTE, 0.01, 0), "sea ice area fraction", "1");
            case ANALYSIS_DEPARTURE ->
                new Stored(
                        "dt_analysis",
                        new Packing(NumberType.BYTE, 0.1, 0),
                        "SST less that of the supplied analysis",
                        "K");
            case WIND_EAST -> new Stored("eastward_wind", Packing.shorts(0.01), "eastward 10 m wind", "m s-1");
            case WIND_NORTH -> new Stored("northward_wind", Packing.shorts(0.01), "northward 10 m wind", "m s-1");
            case CURRENT_EAST -> new Stored("eastward_current", Packing.shorts(0.001), "eastward current", "m s-1");
            case CURRENT_NORTH -> new Stored("northward_current", Packing.shorts(0.001), "northward current", "m s-1");
            case SEA_LEVEL -> new Stored("sea_level", Packing.shorts(0.0001), "sea level above the geoid", "m");
            case SEA_LEVEL_ANOMALY ->
                new Stored("sea_level_anomaly", Packing.shorts(0.0001), "sea level above its mean", "m");
            case T11 ->
                new Stored("brightness_temperature_11um", Packing.TEMPERATURE, "11 um brightness temperature", "K");
            case T12 ->
                new Stored("brightness_temperature_12um", Packing.TEMPERATURE, "12 um brightness temperature", "K");
            case ALBEDO -> new Stored("albedo", Packing.shorts(0.05), "0.6 um albedo", "%");
            case SATELLITE_ZENITH ->
                new Stored("satellite_zenith_angle", Packing.shorts(0.01), "satellite zenith angle", "degree");
            case SATELLITE_AZIMUTH ->
                new Stored("satellite_azimuth_angle", Packing.shorts(0.5), "satellite azimuth angle", "degree");
            case CLEAR_PROBABILITY ->
                new Stored("clear_sky_probability", Packing.FLOAT, "probability of a clear sky", "1");
            case HEAT_LOSS ->
                new Stored("heat_loss", Packing.shorts(1), "heat lost by the sea, apart from sunlight", "W m-2");
            case SKIN_CORRECTION ->
                new Stored(
                        "skin_correction",
                        Packing.shorts(0.01),
                        "skin-to-bulk correction, already added to the SST",
                        "K");
        };
    }

    public static byte[] writeScene(Swath swath) {
        NetcdfWriter file = new NetcdfWriter();
        file.global()
                .text("title", "A pass cut to a region")
                .numbers(GridFile.VERSION_ATTRIBUTE, NumberType.INT, Json.FORMAT_VERSION);
        file.dimension("nj", swath.height());
        file.dimension("ni", swath.width());
        GridFile.asLatitude(SceneGeometry.write(file, "lat", Packing.FLOAT, swath.lat(), swath.width()));
        GridFile.asLongitude(SceneGeometry.write(file, "lon", Packing.FLOAT, swath.lon(), swath.width()));
        for (Layer layer : swath.layers().present()) {
            Stored stored = stored(layer);
            float[] values = swath.layers().get(layer);
            Annotated variable = layer == Layer.SATELLITE_ZENITH || layer == Layer.SATELLITE_AZIMUTH
                    ? SceneGeometry.write(file, stored.name(), stored.packing(), values, swath.width())
                    : file.variable(
                            stored.name(),
                            new NetcdfWriter.Packed(
                                    stored.packing(), Noise.PLAIN, values, swath.height(), swath.width()),
                            "nj",
                            "ni");
            variable.describe(stored.longName(), stored.units()).text("coordinates", "lat lon");
        }
        return file.toBytes();
    }

    public static Swath readScene(byte[] content) {
        try (NetcdfReader file = NetcdfReader.open(content)) {
            NetcdfVariable lon = file.get("lon");
            return new Swath(
                    lon.shape()[1],
                    SceneGeometry.read(lon),
                    SceneGeometry.read(file.get("lat")),
                    layers(file, new Layers(lon.shape()[0] * lon.shape()[1]), List.of(Layer.values())));
        }
    }

    public static byte[] writeMap(Recipe recipe, Layers layers) {
        return writeMap(recipe.publishedBy(StationIdentity.from(Settings.defaults())), layers, List.of());
    }

    /** Writes a map whose comment holds the notes on how it was made. */
    public static byte[] writeMap(Recipe recipe, Layers layers, List<String> notes) {
        Observation pass = recipe.observation().orElseThrow();
        GridFile file = new GridFile(
                recipe,
                "Sea surface temperature of one pass",
                "One pass on the region's grid. As in all GHRSST files, sses_bias has not been subtracted.");
        file.global().text("platform", pass.platform()).text("sensor", pass.sensor());
        boolean isAnalysis = pass.kind() == Observation.Kind.ANALYSIS;
        GdsAttributes.addTo(file.global(), recipe, isAnalysis ? "L4" : "L3U", List.of(pass.sensor()), notes);
        Map<Layer, NetcdfWriter.Packed> packed = new EnumMap<>(Layer.class);
        for (Layer layer : Layer.values()) {
            if (REQUIRED_BY_GDS.contains(layer) || layers.present().contains(layer)) {
                Stored stored = stored(layer);
                NetcdfWriter.Packed values = file.pack(stored.packing(), layers, layer);
                packed.put(layer, values);
                annotate(layer, pass, file.add(stored.name(), values).describe(stored.longName(), stored.units()));
            }
        }
        if (isAnalysis) {
            GdsVariables.addLevel4(file, recipe, layers, requireNonNull(packed.get(Layer.SST)));
        } else {
            GdsVariables.addLevel3(file, layers, layer -> requireNonNull(packed.get(layer)));
        }
        return file.toBytes();
    }

    /** A pass has to name its depth. One that did not is used as a sub-skin temperature, with no correction. */
    private static String standardName(Observation pass) {
        boolean assumed = pass.depth() == Observation.Depth.UNSTATED && pass.kind() != Observation.Kind.ANALYSIS;
        return (assumed ? Observation.Depth.SUBSKIN : pass.depth()).standardName;
    }

    private static void annotate(Layer layer, Observation pass, Annotated variable) {
        switch (layer) {
            case SST -> {
                variable.text("standard_name", standardName(pass));
                if (pass.depth() == Observation.Depth.UNSTATED) {
                    variable.text("comment", "The input does not state the depth of its temperature");
                }
            }
            case SATELLITE_ZENITH ->
                variable.text("standard_name", "sensor_zenith_angle").text("units", "angular_degree");
            case ICE_FRACTION -> variable.text("standard_name", "sea_ice_area_fraction");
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
            float[] sst = file.get(GridFile.SST).floats();
            return layers(file, new Layers(sst.length).put(Layer.SST, sst), List.of(wanted));
        }
    }

    private static Layers layers(NetcdfReader file, Layers layers, List<Layer> wanted) {
        for (Layer layer : wanted) {
            if (!layers.has(layer)) {
                file.find(stored(layer).name()).ifPresent(variable -> layers.put(layer, SceneGeometry.read(variable)));
            }
        }
        return layers;
    }
}
