package io.seamark.ingest.format.netcdf;

import io.seamark.common.netcdf.MetricUnits;
import io.seamark.common.netcdf.NetcdfReader;
import io.seamark.common.pass.Layer;
import io.seamark.ingest.format.Pass;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A weather model's wind at 10 m and, if the file has it, the sea's loss of heat. */
public final class WeatherFields {
    private WeatherFields() {}

    /** None if the file has no wind. */
    public static List<Pass> in(NetcdfReader file) {
        Optional<LayerSource> east =
                wind(file, "eastward_wind", "u10", "10u", "u10m", "uwnd", "ugrd10m", "UGRD_10maboveground");
        Optional<LayerSource> north =
                wind(file, "northward_wind", "v10", "10v", "v10m", "vwnd", "vgrd10m", "VGRD_10maboveground");
        Optional<LayerSource> speed = GdsLayers.standard(file, "wind_speed")
                .or(() -> GdsLayers.find(file, "wind_speed", "si10", "ws10", "wspd"))
                .map(GdsLayers::wind)
                .or(() -> east.flatMap(u -> north.map(v -> u.joined(v, Math::hypot))));
        if (speed.isEmpty()
                || speed.get().variable().shape().length < 2
                || CfCoordinates.isAtPoints(file, speed.get().variable())) {
            return List.of();
        }
        Map<Layer, LayerSource> sources = new EnumMap<>(Map.of(Layer.WIND, speed.get()));
        HeatLoss.in(file).ifPresent(loss -> sources.put(Layer.HEAT_LOSS, loss));
        if (east.isPresent() && north.isPresent()) {
            sources.put(Layer.WIND_EAST, east.get());
            sources.put(Layer.WIND_NORTH, north.get());
        }
        return FieldPass.eachTime(file, sources, "model", "weather", List.of());
    }

    private static Optional<LayerSource> wind(NetcdfReader file, String standardName, String... names) {
        return GdsLayers.find(file, names)
                .or(() -> GdsLayers.standard(file, standardName))
                .map(variable -> {
                    double factor = MetricUnits.metresPerSecond(variable);
                    return LayerSource.converted(variable, value -> value * factor);
                });
    }
}
