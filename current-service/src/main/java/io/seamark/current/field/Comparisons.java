package io.seamark.current.field;

import io.seamark.common.flow.Drift;
import io.seamark.common.flow.WindDrift;
import io.seamark.common.raster.Rasters;
import io.seamark.current.field.Schedule.Pair;
import io.seamark.current.field.Schedule.Phase;
import io.seamark.current.image.WaterImage;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares the pairs of a tile's images along a flow, and sums what they say about it and about each image's shift. */
final class Comparisons {
    /** Each step needs the residuals, new equations the weights too, and the field's error all. */
    enum Sums {
        RESIDUALS,
        WEIGHTS_TOO,
        ALL
    }

    private static final double DAY = 86_400;
    private static final double MEETING_SPREAD = 0.3;
    private static final int PAIRS_AT_ONCE = 8;
    private static final int LINES_AT_ONCE = 4;

    /** Beyond this many pairs a day, more of them mostly repeat the same errors. */
    private static final double INDEPENDENT_PAIRS_A_DAY = 12;

    /** Of the images against the penalties. */
    private static final double WEIGHT = 1.2;

    final NormalTerms terms;
    final List<SmoothImage> images;
    final PassingMotion passing;

    private final Tile tile;

    /** Of each image, from the centre time. */
    private final double[] days;

    private final List<Mismatch> mismatches;
    private final int[] allTraced;

    /** On the finest band paths move little, so a phase goes on tracing only where its first step found both images clear. */
    private final Map<Pair, int[]> worthTracing = new ConcurrentHashMap<>();

    Comparisons(Tile tile, Instant centre, List<WaterImage> sources, WindDrift wind) {
        this.tile = tile;
        images = sources.parallelStream()
                .map(image -> new SmoothImage(tile, image, centre))
                .toList();
        days = sources.stream()
                .mapToDouble(image -> Duration.between(centre, image.time()).toSeconds() / DAY)
                .toArray();
        passing = new PassingMotion(
                tile, centre, Arrays.stream(days).map(day -> day * DAY).toArray(), wind);
        allTraced = IntStream.range(0, tile.tracedWide() * tile.tracedHigh()).toArray();
        terms = new NormalTerms(tile);
        mismatches =
                Stream.generate(() -> new Mismatch(tile)).limit(PAIRS_AT_ONCE).toList();
    }

    boolean seeWater() {
        return !images.stream().allMatch(SmoothImage::isEmpty);
    }

    void startPhase() {
        worthTracing.clear();
    }

    /** Replaces the terms by those of a flow, and moves each image's shift one step on. */
    void sum(Phase phase, Drift drift, Sums wanted) {
        terms.clearResiduals();
        for (int first = 0; first < phase.pairs().size(); first += PAIRS_AT_ONCE) {
            sumGroup(phase, first, drift, wanted);
        }
        if (wanted == Sums.RESIDUALS) {
            terms.holdResidualsToWeights();
        }
        passing.update();
    }

    private void sumGroup(Phase phase, int first, Drift drift, Sums wanted) {
        int count = phase.pairs().size();
        List<Pair> group = phase.pairs().subList(first, Math.min(count, first + PAIRS_AT_ONCE));
        float[] shares = new float[group.size()];
        float[] meetingDays = new float[group.size()];
        PassingMotion.Sums[] shiftSums = new PassingMotion.Sums[group.size()];
        Rasters.forEachRow(group.size(), i -> {
            measure(group.get(i), phase, drift, mismatches.get(i));
            shares[i] = (float) independence(phase);
            meetingDays[i] = (float) (meeting(group.get(i)) / DAY);
            shiftSums[i] = passing.sums(mismatches.get(i), shares[i]);
        });
        // Sums are always taken in the order of the pairs, so that the result does not depend on the cores.
        Rasters.forEachBand(tile.nodesHigh(), LINES_AT_ONCE, (firstLine, endLine) -> {
            for (int i = 0; i < shares.length; i++) {
                for (int line = firstLine; line < endLine; line++) {
                    terms.add(mismatches.get(i), meetingDays[i], shares[i], line, wanted != Sums.RESIDUALS);
                    if (wanted == Sums.ALL) {
                        terms.addForError(mismatches.get(i), (first + i) * NormalTerms.PARTS / count, shares[i], line);
                    }
                }
            }
        });
        for (int i = 0; i < group.size(); i++) {
            passing.add(group.get(i), shiftSums[i]);
        }
    }

    /** How much of a measurement of its own each node is. Smoothing makes neighbours repeat one another. */
    private double independence(Phase phase) {
        double span = Math.max(1, days[days.length - 1] - days[0]);
        return WEIGHT
                * Math.min(1, INDEPENDENT_PAIRS_A_DAY * span / phase.pairs().size())
                * Math.pow(tile.nodeKm() / Tile.NODE_KM, 2)
                / (2 * phase.reach() + 1);
    }

    /** In seconds. Pairs meet at different shares of their intervals, so that together they feel the whole of each path. */
    private double meeting(Pair pair) {
        double share = 0.5 + MEETING_SPREAD * ((pair.earlier() + 2 * pair.later()) % 3 - 1);
        return days[pair.earlier()] * DAY + share * pair.hours() * 3600;
    }

    private void measure(Pair pair, Phase phase, Drift drift, Mismatch into) {
        int[] nodes = worthTracing.getOrDefault(pair, allTraced);
        if (nodes.length == 0
                || images.get(pair.earlier()).isEmpty()
                || images.get(pair.later()).isEmpty()) {
            into.clear();
            return;
        }
        Paths back = new Paths(tile, images.get(pair.earlier()));
        Paths forth = new Paths(tile, images.get(pair.later()));
        Paths.trace(drift, meeting(pair), nodes, back, forth);
        Vectors displacement = passing.displacement(pair, nodes);
        back.displace(nodes, displacement, -0.5f);
        forth.displace(nodes, displacement, 0.5f);
        into.measure(phase, back, forth);
        if (phase.isFinest()) {
            worthTracing.computeIfAbsent(pair, first -> into.tracedAround());
        }
    }
}
