package io.seamark.station;

import static org.assertj.core.api.Assertions.assertThat;

import io.seamark.common.geo.Box;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.Position;
import io.seamark.common.geo.Projection;
import io.seamark.common.geo.Region;
import io.seamark.common.pass.Marker;
import io.seamark.common.product.FeatureFile;
import io.seamark.common.product.GridFile;
import io.seamark.common.product.Item;
import io.seamark.common.product.Product;
import io.seamark.common.raster.Rasters;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The real Himawari-8 series over the East Australian Current. */
@Tag("long")
class HimawariIT {
    private static final Region REGION =
            new Region("eac", new Grid(Box.parse("150,-36,158,-30"), 0.02, Projection.LATLON));

    @TempDir
    static Path out;

    @BeforeAll
    static void process() {
        Cli.process(REGION, out, Outside.shared("data/himawari-eac")).succeeded();
    }

    @Test
    void theCompositeCoversTheSeaWithoutTheUndetectedCloud() {
        Item composite = Stored.items(out, REGION, Product.COMPOSITE).get(3);
        assertThat(composite.time()).isEqualTo("2019-05-20T12:00:00Z");
        assertThat(composite.figures().get("coverage")).isGreaterThan(0.97);
        for (Product product : List.of(Product.COMPOSITE, Product.COMPOSITE_ADVECTED)) {
            assertThat(Stored.items(out, REGION, product))
                    .allSatisfy(item -> assertThat(
                                    Rasters.quantile(GridFile.read(Stored.data(out, item), GridFile.SST), 0))
                            .as(item.key())
                            .isGreaterThan(273.15 + 17));
        }
        assertThat(composite.credits()).singleElement().asString().contains("Bureau of Meteorology");
    }

    @ParameterizedTest
    @CsvSource({"152.3,-34.8,anticyclonic", "156.6,-32.7,cyclonic"})
    void theEddiesAreFoundWithTheirRotation(double lon, double lat, String rotation) {
        assertThat(FeatureFile.read(Stored.data(
                                out, Stored.items(out, REGION, Product.EDDIES).get(3)))
                        .map(feature -> feature.path("properties"))
                        .filter(eddy -> new Position(lon, lat)
                                        .distanceM(new Position(
                                                eddy.path("lon").asDouble(),
                                                eddy.path("lat").asDouble()))
                                < 30_000)
                        .map(eddy -> eddy.path("rotation").asText()))
                .containsExactly(rotation);
    }

    @Test
    void theCurrentRunsSouth() {
        List<Marker> near = Stored.markers(out, REGION).stream()
                .filter(marker -> marker.position().distanceM(new Position(153.4, -31)) < 45_000)
                .toList();
        assertThat(near).hasSizeGreaterThan(5);
        assertThat(near.stream().filter(marker -> marker.v() < -0.3).count()).isGreaterThan(near.size() * 3L / 4);
    }
}
