package io.seamark.ingest.format.ghrsst;

import io.seamark.common.netcdf.NetcdfReader;
import io.seamark.common.netcdf.NetcdfVariable;
import io.seamark.ingest.format.Format;
import io.seamark.ingest.format.InputFile;
import io.seamark.ingest.format.Pass;
import io.seamark.ingest.format.netcdf.GdsLayers;
import java.util.List;
import java.util.Optional;

/**
 * Follows the GHRSST Data Specification 2.0. A pixel's time is {@code time} plus {@code sst_dtime}. Files cut
 * from larger ones keep global attributes that no longer describe them, and some producers round
 * {@code sst_dtime} through a scale.
 */
public final class Ghrsst implements Format {
    @Override
    public String name() {
        return "GHRSST";
    }

    @Override
    public boolean recognises(InputFile file) {
        return file.isNetcdf()
                && file.netcdf().attributes().text("gds_version_id").isPresent()
                && sst(file.netcdf()).isPresent();
    }

    @Override
    public List<Pass> read(InputFile file) {
        return GdsLayers.passes(file.netcdf(), sst(file.netcdf()).orElseThrow());
    }

    private static Optional<NetcdfVariable> sst(NetcdfReader file) {
        return GdsLayers.adjusted(file)
                .or(() -> file.find("sea_surface_temperature"))
                .or(() -> file.find("analysed_sst"));
    }
}
