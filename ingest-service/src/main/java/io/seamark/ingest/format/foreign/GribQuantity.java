package io.seamark.ingest.format.foreign;

import java.util.Map;
import java.util.Optional;

/** The fields of a weather model that are of use, under names and units that the reader of NetCDF knows. */
enum GribQuantity {
    U10("m/s"),
    V10("m/s"),
    WIND_SPEED("m/s"),
    SST("K");

    private static final int ABOVE_GROUND_IN_EDITION_1 = 105;
    private static final int ABOVE_GROUND_IN_EDITION_2 = 103;
    private static final int SURFACE = 1;
    private static final int ECMWF_TABLE = 128;
    private static final int ECMWF = 98;
    private static final Map<Integer, GribQuantity> OF_WMO = Map.of(32, WIND_SPEED, 33, U10, 34, V10);
    private static final Map<Integer, GribQuantity> OF_ECMWF = Map.of(165, U10, 166, V10, 207, WIND_SPEED, 34, SST);
    private static final Map<Integer, GribQuantity> OF_MOMENTUM = Map.of(1, WIND_SPEED, 2, U10, 3, V10);

    final String units;

    GribQuantity(String units) {
        this.units = units;
    }

    /** By WMO's table 2, whose first 127 numbers NCEP's and others' versions keep, or by ECMWF's table 128. */
    static Optional<GribQuantity> inEdition1(int centre, int table, int parameter, int levelType, int level) {
        if (table == ECMWF_TABLE && centre == ECMWF) {
            return Optional.ofNullable(OF_ECMWF.get(parameter));
        }
        return Optional.ofNullable(OF_WMO.get(parameter))
                .filter(wind -> table < ECMWF_TABLE && levelType == ABOVE_GROUND_IN_EDITION_1 && level == 10);
    }

    /** By WMO's code table 4.2. */
    static Optional<GribQuantity> inEdition2(int discipline, int category, int parameter, int levelType, double level) {
        if (discipline == 10 && category == 3 && parameter == 0 && levelType == SURFACE) {
            return Optional.of(SST);
        }
        return Optional.ofNullable(OF_MOMENTUM.get(parameter))
                .filter(wind ->
                        discipline == 0 && category == 2 && levelType == ABOVE_GROUND_IN_EDITION_2 && level == 10);
    }
}
