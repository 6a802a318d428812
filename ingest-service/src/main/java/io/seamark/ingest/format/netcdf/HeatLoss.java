package io.seamark.ingest.format.netcdf;

import io.seamark.common.netcdf.NetcdfReader;
import io.seamark.common.netcdf.NetcdfVariable;
import io.seamark.common.netcdf.Spelling;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The heat that the sea loses apart from sunlight: latent, sensible and net long-wave, upward. */
final class HeatLoss {
    /** ERA5 sums its fluxes over the hour before each time. */
    private static final double ACCUMULATION_SECONDS = 3600;

    private HeatLoss() {}

    /** Present if the file has the sum, or all three parts. */
    static Optional<LayerSource> in(NetcdfReader file) {
        List<LayerSource> parts = Stream.of(
                        part(file, "surface_%s_latent_heat_flux", "slhf"),
                        part(file, "surface_%s_sensible_heat_flux", "sshf"),
                        part(file, "surface_net_%s_longwave_flux", "str"))
                .flatMap(Optional::stream)
                .toList();
        return parts.size() == 3
                ? parts.stream().reduce((sum, next) -> sum.joined(next, Double::sum))
                : GdsLayers.find(file, "heat_loss").map(sum -> watts(sum, 1));
    }

    /** ECMWF's fluxes are positive downward, whatever standard name a converter has given them. */
    private static Optional<LayerSource> part(NetcdfReader file, String standardName, String ecmwfName) {
        return GdsLayers.find(file, ecmwfName, "m" + ecmwfName)
                .map(flux -> watts(flux, -1))
                .or(() -> GdsLayers.standard(file, standardName.replace("%s", "upward"))
                        .map(flux -> watts(flux, 1)))
                .or(() -> GdsLayers.standard(file, standardName.replace("%s", "downward"))
                        .map(flux -> watts(flux, -1)));
    }

    private static LayerSource watts(NetcdfVariable flux, int sign) {
        double seconds = Spelling.plainAttribute(flux, "units").matches("j.*|wm2s") ? ACCUMULATION_SECONDS : 1;
        return LayerSource.converted(flux, value -> sign * value / seconds);
    }
}
