package io.seamark.current.marker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PatchTest {
    private static final Similarity K = new Similarity(1, 1, 1);
    private static final float[] A = {1, 2, 4, 1, 3, 0, 2, 5, 0};

    private static double against(Similarity similarity, float[] own, float factor, float offset) {
        float[] other = new float[own.length];
        for (int i = 0; i < own.length; i++) {
            other[i] = factor * own[i] + offset;
        }
        return Patch.around(new Contrasts(3, own), 1, 1, 1, similarity).against(new Contrasts(3, other), 0, 0);
    }

    @Test
    void aPatchIsLikeItselfAtAnyMeanTemperature() {
        assertThat(against(K, A, 1, 10)).isCloseTo(1, within(1e-6));
    }

    @Test
    void twiceTheContrastCorrelatesFullyButLosesOnEAndS() {
        assertThat(against(K, A, 2, 0)).isCloseTo(2.0 / 3 * 0.8, within(1e-6));
        assertThat(against(new Similarity(1, 0, 2), A, 2, 0)).isCloseTo(0.64, within(1e-6));
    }

    @Test
    void oppositeAndFlatPatchesAreUnlike() {
        assertThat(against(K, A, -1, 0)).isZero();
        assertThat(against(K, new float[9], 1, 0)).isZero();
    }

    @Test
    void withGapsAndBeyondTheEdgesKIsThatOfThePixelsClearInBoth() {
        Random random = new Random(1);
        int width = 131;
        int height = 30;
        int reach = 7;
        float[][] images = new float[2][width * height];
        for (int cell = 0; cell < width * height; cell++) {
            for (float[] image : images) {
                double smooth = Math.sin(cell % width / 5.0) + Math.cos(Math.floorDiv(cell, width) / 4.0);
                image[cell] = random.nextInt(8) == 0 ? Float.NaN : (float) (smooth + 0.2 * random.nextGaussian());
            }
        }
        Contrasts own = new Contrasts(width, images[0]);
        Contrasts other = new Contrasts(width, images[1]);
        int compared = 0;
        for (int trial = 0; trial < 500; trial++) {
            int column = random.nextInt(width);
            int row = random.nextInt(height);
            int dx = random.nextInt(7) - 3;
            int dy = random.nextInt(7) - 3;
            float[] a = own.crop(column - reach, row - reach, 15, 15);
            float[] b = other.crop(column + dx - reach, row + dy - reach, 15, 15);
            double found = Patch.around(own, column, row, reach, K).against(other, dx, dy);
            int[] shared = IntStream.range(0, a.length)
                    .filter(i -> !Float.isNaN(a[i] + b[i]))
                    .toArray();
            if (shared.length < a.length / 2) {
                assertThat(found).isNaN();
            } else {
                assertThat(found).isCloseTo(byDefinition(centred(a, shared), centred(b, shared)), within(1e-4));
                compared++;
            }
        }
        assertThat(compared).isBetween(200, 480);
    }

    private static double[] centred(float[] values, int[] shared) {
        double mean =
                Arrays.stream(shared).mapToDouble(i -> values[i]).average().orElseThrow();
        return Arrays.stream(shared).mapToDouble(i -> values[i] - mean).toArray();
    }

    private static double byDefinition(double[] a, double[] b) {
        ToDoubleFunction<IntToDoubleFunction> sum =
                term -> IntStream.range(0, a.length).mapToDouble(term).sum();
        double sa = Math.sqrt(sum.applyAsDouble(i -> a[i] * a[i]));
        double sb = Math.sqrt(sum.applyAsDouble(i -> b[i] * b[i]));
        double r = Math.max(0, sum.applyAsDouble(i -> a[i] * b[i]) / (sa * sb));
        double e = 1
                - sum.applyAsDouble(i -> Math.abs(a[i] - b[i]))
                        / sum.applyAsDouble(i -> Math.abs(a[i]) + Math.abs(b[i]));
        return r * e * 2 * sa * sb / (sa * sa + sb * sb);
    }
}
