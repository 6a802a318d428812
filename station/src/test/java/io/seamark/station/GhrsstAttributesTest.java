package io.seamark.station;

import static org.assertj.core.api.Assertions.assertThat;

import io.seamark.common.geo.Region;
import io.seamark.common.netcdf.NetcdfReader;
import io.seamark.common.product.Product;
import io.seamark.station.raw.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GhrsstAttributesTest {
    /** Those that the table of global attributes in GDS 2.2 marks as mandatory. */
    static final List<String> MANDATORY = List.of("""
            Conventions title summary references institution history comment license id naming_authority product_version uuid
            gds_version_id netcdf_version_id date_created file_quality_level spatial_resolution time_coverage_start
            time_coverage_end instrument instrument_vocabulary metadata_link keywords keywords_vocabulary
            standard_name_vocabulary geospatial_lat_min geospatial_lat_max geospatial_lat_units geospatial_lat_resolution
            geospatial_lon_min geospatial_lon_max geospatial_lon_units geospatial_lon_resolution geospatial_bounds
            acknowledgment project publisher_name publisher_url publisher_email processing_level cdm_data_type""".split("\\s+"));

    @Test
    void aPassHasEveryMandatoryAttributeAndTheStationsIdentity(@TempDir Path folder) throws IOException {
        Region region = new Region("r", Samples.around(Samples.TASMAN, 0.2));
        Path config = Files.writeString(
                folder.resolve("s.yaml"), "station:\n  institution: Станция\n  email: sea@example.org\n");
        Cli.process(region, folder, "--config", config, Samples.FOLDER.resolve("maps/utm_154.5_-33.5.nc"))
                .succeeded();
        try (NetcdfReader file = NetcdfReader.open(
                Stored.data(folder, Stored.items(folder, region, Product.SST).get(0)))) {
            assertThat(MANDATORY)
                    .hasSize(41)
                    .allMatch(name -> file.attributes().text(name).isPresent()
                            || file.attributes().numbers(name).length > 0);
            assertThat(file.attributes().text("publisher_name")).contains("Станция");
            assertThat(file.attributes().text("publisher_email")).contains("sea@example.org");
        }
    }
}
