package io.seamark.current.field;

import static org.assertj.core.api.Assertions.assertThat;

import io.seamark.common.geo.Box;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.Projection;
import io.seamark.common.raster.Rasters;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpectationTest {
    /** The box off Portugal ends at sea, and its middle lies 10 km from the shore. */
    @ParameterizedTest
    @CsvSource({
        "a fine swirl,      '150,34,154,37',            40, 0.1, 0.3, 0,    0.2",
        "an eddy,           '150,34,154,37',           200, 0.2, 0.3, 0.98, 1",
        "along a front,     '150,34,154,37',            40, 0.1, 0.9, 0.85, 1",
        "a narrow jet,      '150,34,154,37',            60, 1.5, 0.3, 0.9,  1",
        "land past the box, '-8.98,40.1,-8.92,40.7',    40, 0.1, 0.3, 0.9,  1"
    })
    void fineDetailIsForgottenUnlessSomethingHoldsIt(
            String what, String box, double waveKm, double speed, double typical, float least, float most) {
        Tile tile = Tile.covering(new Grid(Box.parse(box), 0.02, Projection.LATLON), 15)
                .get(0);
        int nodes = tile.nodes();
        float[] east = Rasters.of(
                nodes,
                node -> speed
                        * Math.cos(2
                                * Math.PI
                                * (Math.floorDiv(node, tile.nodesWide()) - Math.floorDiv(tile.nodesHigh(), 2))
                                * tile.nodeKm()
                                / waveKm));
        Expectation known = new Expectation(
                new Vectors(east, new float[nodes]),
                new float[nodes],
                Rasters.of(nodes, node -> typical),
                new float[nodes]);

        float[] kept = known.withoutDetail(tile, Coast.of(tile)).velocity().east();

        assertThat(kept[nodes / 2] / east[nodes / 2]).as(what).isBetween(least, most);
    }
}
