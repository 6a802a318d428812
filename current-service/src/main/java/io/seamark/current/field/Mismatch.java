package io.seamark.current.field;

import io.seamark.common.raster.Rasters;
import java.util.Arrays;

/**
 * What is left of the difference between two images once both are carried to a time between them, at the nodes
 * that are clear in both. It is band-passed only then: filtered before, each image would keep the outline of its
 * own clouds. Used again for each pair.
 */
final class Mismatch {
    private static final int FEWEST_NODES = 40;
    private static final int SAMPLE = 501;

    /** No pair is believed to match better than this, in kelvin. */
    private static final float FINEST = 0.01f;

    /** The weight falls to a quarter where the local mean square is this many times the pair's usual one. */
    private static final float TOLERANCE = 3;

    /** Even the best smooth field misses the water's speed by about this much, which a strong front magnifies. */
    private static final double MISSED_M_S = 0.037;

    /** Over longer intervals a pattern may have faded, so it counts only as far as the two images' gradients agree. */
    private static final float FADING_SECONDS = 7 * 3600;

    private static final int AGREEMENT_REACH = 4;
    private static final float CHANCE_AGREEMENT = 0.15f;
    private static final float FULL_AGREEMENT = 0.7f;
    private static final float LEAST_SHARE = 0.05f;

    /** The column of each shared node, and where each line of the tile starts among them. */
    final int[] columns;

    final int[] lineStarts;

    /** Half the difference of the two images' gradients: as large as the noise in their mean. */
    final float[] noiseAcross;

    final float[] noiseAlong;

    final float[] seconds;
    final float[] weight;

    private final int wide;
    private final int high;
    private final float missedCellsASecond;

    /** The residual and the two slopes of each shared node, before and after the band-pass. */
    private final float[] raw;

    private final float[] banded;

    /** Three lines in turn, with a margin of one node: each node's squared residual, then 1 if it is shared. */
    private final float[][] squares;

    Mismatch(Tile tile) {
        wide = tile.nodesWide();
        high = tile.nodesHigh();
        missedCellsASecond = (float) (MISSED_M_S / 1000 / tile.grid().typicalCellKm());
        columns = new int[wide * high];
        lineStarts = new int[high + 1];
        noiseAcross = new float[columns.length];
        noiseAlong = new float[columns.length];
        seconds = new float[columns.length];
        weight = new float[columns.length];
        raw = new float[3 * columns.length];
        banded = new float[raw.length];
        squares = new float[3][2 * (wide + 2)];
    }

    int count() {
        return lineStarts[high];
    }

    /** Later less earlier, in kelvin. */
    float residual(int shared) {
        return banded[3 * shared];
    }

    /** The mean gradient, in kelvin per cell. */
    float across(int shared) {
        return banded[3 * shared + 1];
    }

    float along(int shared) {
        return banded[3 * shared + 2];
    }

    void clear() {
        Arrays.fill(lineStarts, 0);
    }

    void measure(Schedule.Phase phase, Paths back, Paths forth) {
        float[] before = new float[3 * wide];
        float[] after = new float[3 * wide];
        for (int line = 0; line < high - 1; line++) {
            lineStarts[line + 1] = Paths.shared(line, back, forth, columns, lineStarts[line]);
            back.read(columns, lineStarts[line], lineStarts[line + 1], before);
            forth.read(columns, lineStarts[line], lineStarts[line + 1], after);
            subtract(line, before, after, back, forth);
        }
        lineStarts[high] = lineStarts[high - 1];
        if (count() < FEWEST_NODES) {
            clear();
            return;
        }
        LocalMeans means = new LocalMeans(wide, columns, lineStarts);
        if (phase.reach() == 0) {
            System.arraycopy(raw, 0, banded, 0, 3 * count());
        } else {
            Arrays.fill(banded, 0, 3 * count(), 0);
            means.add(raw, phase.reach(), 1, banded);
        }
        means.add(raw, phase.backgroundReach(), -1, banded);
        weigh();
        if (phase.isFinest() && seconds[0] > FADING_SECONDS) {
            discountFaded(means);
        }
    }

    /** The traced nodes around the shared ones, in order. */
    int[] tracedAround() {
        int tracedWide = wide / 2 + 1;
        boolean[] needed = new boolean[tracedWide * (high / 2 + 1)];
        for (int line = 0; line < high; line++) {
            for (int i = lineStarts[line]; i < lineStarts[line + 1]; i++) {
                int corner = line / 2 * tracedWide + columns[i] / 2;
                needed[corner] = true;
                needed[corner + 1] = true;
                needed[corner + tracedWide] = true;
                needed[corner + tracedWide + 1] = true;
            }
        }
        int[] nodes = new int[needed.length];
        int count = 0;
        for (int node = 0; node < needed.length; node++) {
            nodes[count] = node;
            count += needed[node] ? 1 : 0;
        }
        return Arrays.copyOf(nodes, count);
    }

    private void subtract(int line, float[] before, float[] after, Paths back, Paths forth) {
        for (int i = lineStarts[line], end = lineStarts[line + 1], at = 0; i < end; i++, at += 3) {
            raw[3 * i] = after[at] - before[at];
            raw[3 * i + 1] = (after[at + 1] + before[at + 1]) * 0.5f;
            raw[3 * i + 2] = (after[at + 2] + before[at + 2]) * 0.5f;
            noiseAcross[i] = (after[at + 1] - before[at + 1]) * 0.5f;
            noiseAlong[i] = (after[at + 2] - before[at + 2]) * 0.5f;
            seconds[i] = forth.seconds(columns[i]) - back.seconds(columns[i]);
        }
    }

    static float square(float value) {
        return value * value;
    }

    /** Undetected cloud and warming spoil patches, not single pixels, so each node is judged with its neighbours. */
    private void weigh() {
        float misplaced = square(missedCellsASecond * seconds[0]);
        Arrays.fill(squares[2], 0);
        spreadSquares(0);
        for (int line = 0; line < high - 1; line++) {
            spreadSquares(line + 1);
            averageSquares(line);
        }
        float[] sample = new float[Math.min(count(), SAMPLE)];
        for (int i = 0; i < sample.length; i++) {
            sample[i] = weight[(int) ((long) i * count() / sample.length)];
        }
        float usual = Rasters.median(sample, sample.length) + square(FINEST);
        float perSquare = 1 / (TOLERANCE * usual);
        for (int i = 0, end = count(); i < end; i++) {
            float expected = usual + misplaced * (square(across(i)) + square(along(i)));
            weight[i] = 1 / (expected * square(1 + weight[i] * perSquare));
        }
    }

    private void discountFaded(LocalMeans means) {
        // The raw values are needed no more, so their place takes the energies of the shared gradient and of the rest.
        for (int i = 0, end = count(); i < end; i++) {
            raw[3 * i] = square(across(i)) + square(along(i));
            raw[3 * i + 1] = square(noiseAcross[i]) + square(noiseAlong[i]);
        }
        float[] energies = new float[3 * count()];
        means.add(raw, AGREEMENT_REACH, 1, energies);
        for (int i = 0, end = count(); i < end; i++) {
            float agreement =
                    (energies[3 * i] - energies[3 * i + 1]) / (energies[3 * i] + energies[3 * i + 1] + 1e-12f);
            weight[i] *= Math.max(
                    LEAST_SHARE, Math.min(1, (agreement - CHANCE_AGREEMENT) / (FULL_AGREEMENT - CHANCE_AGREEMENT)));
        }
    }

    private void spreadSquares(int line) {
        float[] own = squares[line % 3];
        Arrays.fill(own, 0);
        for (int i = lineStarts[line], end = lineStarts[line + 1]; i < end; i++) {
            own[2 * columns[i] + 2] = square(residual(i));
            own[2 * columns[i] + 3] = 1;
        }
    }

    private void averageSquares(int line) {
        if (lineStarts[line] < lineStarts[line + 1]) {
            // The oldest line is needed no more, so it takes the sum of the three.
            float[] sums = squares[(line + 2) % 3];
            float[] own = squares[line % 3];
            float[] next = squares[(line + 1) % 3];
            for (int at = 0; at < sums.length; at++) {
                sums[at] += own[at] + next[at];
            }
            for (int i = lineStarts[line], end = lineStarts[line + 1]; i < end; i++) {
                int at = 2 * columns[i];
                weight[i] = (sums[at] + sums[at + 2] + sums[at + 4]) / (sums[at + 1] + sums[at + 3] + sums[at + 5]);
            }
        }
    }
}
