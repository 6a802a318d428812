package io.seamark.ingest.format;

import io.seamark.common.product.Product;
import io.seamark.ingest.format.cf.CfGrid;
import io.seamark.ingest.format.foreign.Foreign;
import io.seamark.ingest.format.geotiff.GeoTiff;
import io.seamark.ingest.format.ghrsst.Ghrsst;
import io.seamark.ingest.format.netcdf.GdsLayers;
import io.seamark.ingest.format.netcdf.OceanFields;
import io.seamark.ingest.format.netcdf.WeatherFields;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** The fields of a file that help passes and are none. */
public final class AncillaryFields {
    private AncillaryFields() {}

    /** Wind, altimetry and ocean models, which are told by their content wherever they lie. All that GRIB holds is a model's. */
    public static Map<Pass, Product> in(InputFile file) {
        Map<Pass, Product> fields = new LinkedHashMap<>();
        if (file.is(Foreign.GRIB)) {
            file.netcdf()
                    .find("sst")
                    .ifPresent(sst -> GdsLayers.passes(file.netcdf(), sst)
                            .forEach(pass -> fields.put(pass, Product.FIRST_GUESS)));
        }
        if (file.isNetcdf() || file.is(Foreign.GRIB)) {
            WeatherFields.in(file.netcdf()).forEach(pass -> fields.put(pass, Product.WEATHER));
            OceanFields.in(file.netcdf()).forEach(pass -> fields.put(pass, Product.OCEAN_FIELD));
        }
        return fields;
    }

    /** The same and any SST, for a file that was given as ancillary. */
    public static Map<Pass, Product> withFirstGuess(InputFile file) {
        Map<Pass, Product> fields = new LinkedHashMap<>();
        Stream.of(new Ghrsst(), new CfGrid(), new GeoTiff())
                .filter(format -> format.recognises(file))
                .limit(1)
                .flatMap(format -> format.read(file).stream())
                .forEach(pass -> fields.put(pass, Product.FIRST_GUESS));
        fields.putAll(in(file));
        return fields;
    }
}
