package io.seamark.ingest.format.netcdf;

import io.seamark.common.netcdf.CurrentVariables;
import io.seamark.common.netcdf.MetricUnits;
import io.seamark.common.netcdf.NetcdfReader;
import io.seamark.common.netcdf.NetcdfVariable;
import io.seamark.common.pass.Layer;
import io.seamark.common.product.PassFiles;
import io.seamark.ingest.format.Pass;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Gridded altimetry, and the surface currents and sea level of an ocean model. */
public final class OceanFields {
    private static final List<String> ABSOLUTE = List.of("sea_surface_height_above_geoid", "adt", "zos");
    private static final List<String> ANOMALY =
            List.of("sea_surface_height_above_sea_level", "sea_surface_height_above_mean_sea_level", "sla", "surf_el");

    private OceanFields() {}

    public static boolean hasHeights(NetcdfReader file) {
        return height(file, ABSOLUTE).or(() -> height(file, ANOMALY)).isPresent();
    }

    /** None if the file has neither. */
    public static List<Pass> in(NetcdfReader file) {
        if (CurrentVariables.areMeasured(file)) {
            return List.of();
        }
        Map<Layer, LayerSource> sources = new EnumMap<>(Layer.class);
        Optional<CurrentVariables> currents = CurrentVariables.in(file).filter(found -> isMap(file, found.east()));
        currents.ifPresent(found -> {
            sources.put(Layer.CURRENT_EAST, scaled(found.east(), MetricUnits.metresPerSecond(found.east())));
            sources.put(Layer.CURRENT_NORTH, scaled(found.north(), MetricUnits.metresPerSecond(found.north())));
        });
        height(file, ABSOLUTE).ifPresent(source -> sources.put(Layer.SEA_LEVEL, source));
        height(file, ANOMALY).ifPresent(source -> sources.put(Layer.SEA_LEVEL_ANOMALY, source));
        boolean model = currents.map(found -> !found.isGeostrophic())
                .orElse(file.find("zos").isPresent());
        return sources.isEmpty()
                ? List.of()
                : FieldPass.eachTime(
                        file,
                        sources,
                        model ? PassFiles.OCEAN_MODEL : "altimetry",
                        "ocean",
                        NetcdfPass.credits(file.attributes()));
    }

    private static Optional<LayerSource> height(NetcdfReader file, List<String> names) {
        return names.stream()
                .flatMap(name -> CurrentVariables.named(file, name).stream())
                .filter(variable -> isMap(file, variable))
                .findFirst()
                .map(variable -> scaled(variable, MetricUnits.metres(variable)));
    }

    /** A mooring's record has the same names, but not two horizontal dimensions. */
    private static boolean isMap(NetcdfReader file, NetcdfVariable variable) {
        int[] shape = variable.shape();
        return shape.length >= 2
                && shape[shape.length - 1] > 1
                && shape[shape.length - 2] > 1
                && CfCoordinates.isImage(file, variable);
    }

    private static LayerSource scaled(NetcdfVariable variable, double factor) {
        return LayerSource.converted(variable, value -> value * factor);
    }
}
