package io.seamark.ingest.format.netcdf;

import io.seamark.common.geo.Box;
import io.seamark.common.geo.Grid;
import io.seamark.common.netcdf.NetcdfReader;
import io.seamark.common.netcdf.NetcdfVariable;
import io.seamark.common.netcdf.Spelling;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Layers;
import io.seamark.common.pass.Observation;
import io.seamark.common.pass.Swath;
import io.seamark.common.pass.TimeSpan;
import io.seamark.common.product.Checksum;
import io.seamark.ingest.format.Pass;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One time of a weather model: the wind at 10 m and, if the file has it, the sea's loss of heat. */
public record WeatherPass(Image image, TimeSpan span, Map<Layer, LayerSource> sources, String title) implements Pass {
    /** None if the file has no wind. */
    public static List<Pass> in(NetcdfReader file) {
        Optional<LayerSource> east =
                wind(file, "eastward_wind", "u10", "10u", "u10m", "uwnd", "ugrd10m", "UGRD_10maboveground");
        Optional<LayerSource> north =
                wind(file, "northward_wind", "v10", "10v", "v10m", "vwnd", "vgrd10m", "VGRD_10maboveground");
        Optional<LayerSource> speed = standard(file, "wind_speed")
                .or(() -> GdsLayers.find(file, "wind_speed", "si10", "ws10", "wspd"))
                .map(GdsLayers::wind)
                .or(() -> east.flatMap(u -> north.map(v -> u.joined(v, Math::hypot))));
        if (speed.isEmpty() || speed.get().variable().shape().length < 2) {
            return List.of();
        }
        Map<Layer, LayerSource> sources = new EnumMap<>(Map.of(Layer.WIND, speed.get()));
        HeatLoss.in(file).ifPresent(loss -> sources.put(Layer.HEAT_LOSS, loss));
        String title = file.attributes().text("title", "source").orElse("");
        return CfCoordinates.steps(file, speed.get().variable()).stream()
                .<Pass>map(step ->
                        new WeatherPass(step.image(), TimeSpan.at(step.span().time()), sources, title))
                .toList();
    }

    private static Optional<LayerSource> wind(NetcdfReader file, String standardName, String... names) {
        return GdsLayers.find(file, names)
                .or(() -> standard(file, standardName))
                .map(LayerSource::asStored);
    }

    static Optional<NetcdfVariable> standard(NetcdfReader file, String standardName) {
        return file.variables().stream()
                .filter(variable ->
                        Spelling.plainAttribute(variable, "standard_name").equals(Spelling.plain(standardName)))
                .findFirst();
    }

    @Override
    public Observation observation() {
        return new Observation(
                "model",
                "weather",
                Observation.Kind.ANALYSIS,
                Observation.Depth.UNSTATED,
                Checksum.of(title + image.geolocation().signature()).substring(0, 8));
    }

    @Override
    public List<String> credits() {
        return List.of();
    }

    @Override
    public List<String> channels() {
        return sources.values().stream().map(source -> source.variable().name()).toList();
    }

    @Override
    public Box footprint() {
        return image.geolocation().footprint();
    }

    @Override
    public Optional<Swath> cut(Grid grid) {
        return image.geolocation().select(grid).map(window -> {
            Layers layers = new Layers(window.size());
            sources.forEach(
                    (layer, source) -> layers.put(layer, image.read(source.variable(), window, source.block())));
            return new Swath(window.columns().length, window.lon(), window.lat(), layers);
        });
    }
}
