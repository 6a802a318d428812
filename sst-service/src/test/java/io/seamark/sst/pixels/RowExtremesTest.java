package io.seamark.sst.pixels;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RowExtremesTest {
    private static final float GAP = Float.NaN;

    @Test
    void theNineEndAtTheEdgesAndAGapSpoilsThem() {
        RowExtremes around = new RowExtremes(new float[] {1, 2, 3, 4, 8, 7, 6, 5, 0, 9, 9, GAP}, 4);

        around.read(0);
        assertThat(around.least).containsExactly(1, 1, 2, 3);
        assertThat(around.most).containsExactly(8, 8, 7, 6);

        around.read(1);
        assertThat(around.least).containsExactly(0, 0, GAP, GAP);
        assertThat(around.most).containsExactly(9, 9, GAP, GAP);
    }
}
