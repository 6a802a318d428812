package io.seamark.current.field;

import io.seamark.common.raster.Rasters;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The images' part of the cost, for some pairs of a tile's passes. Pairs whose middles are near in time meet there: the
 * water is traced once from that meeting, and each of their passes is read once along its paths.
 */
final class Comparisons {
    /** Each includes those before it. */
    enum Wanted {
        LIKENESS,
        GRADIENT,
        CURVATURE
    }

    /** What the pairs of one meeting say of a motion. Only what was wanted is filled in. */
    record Finding(List<Patches> patches, Rates onFlow, double[] onPassing, Optional<Information> information) {}

    private record Meeting(float day, List<Pair> pairs) {}

    /** Further from a meeting, the flow would have strained its lattice too much for the bands to mean their scales. */
    private static final double MEETING_DAYS = 0.5;

    /** A sample's share of a measurement, since neighbours repeat one another's errors. */
    private static final double INDEPENDENT_SHARE = 0.7;

    /** A quick pair's share of a pass. Its shifts are hardly more than the errors of its pixels' places and times. */
    private static final double QUICK_SHARE = 0.2;

    private final Tile tile;
    private final List<SmoothImage> images;
    private final PassingMotion passing;
    private final List<Meeting> meetings;
    private final float[] belief;
    private final double miss;
    private final double pairShare;
    private final Queue<SpareMaps> idleSpares;

    /**
     * @param belief from 0 to 1 in each finest block: how far the passes count there, apart from quick pairs
     * @param miss in m/s; a band counts only if a flow that is wrong by this much would leave its patterns in step
     * @param idleSpares those that no thread is using
     */
    Comparisons(
            Tile tile,
            List<SmoothImage> images,
            PassingMotion passing,
            List<Pair> all,
            float[] belief,
            double miss,
            Queue<SpareMaps> idleSpares) {
        this.tile = tile;
        this.images = images;
        this.passing = passing;
        this.belief = belief;
        this.miss = miss;
        this.idleSpares = idleSpares;
        List<Pair> pairs = all.stream()
                .filter(pair -> !images.get(pair.earlier()).isEmpty()
                        && !images.get(pair.later()).isEmpty())
                .toList();
        meetings = pairs.stream()
                .collect(Collectors.groupingBy(
                        pair -> Math.floor(middle(pair) / MEETING_DAYS), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(group -> new Meeting(
                        (float) group.stream()
                                .mapToDouble(this::middle)
                                .average()
                                .orElseThrow(),
                        group))
                .toList();
        // A pass that is in many pairs is still one measurement.
        pairShare = (passesOf(pairs).count() - 1.0) / Math.max(1, pairs.size());
    }

    private Patches.Say sayOf(Pair pair) {
        double missedKm = miss * 86.4 * (images.get(pair.later()).day - images.get(pair.earlier()).day);
        float[] ofBand = Rasters.of(Bands.COUNT, band -> {
            double cellKm = tile.nodeKm() * (1 << band);
            // Broad patterns are more the air's and the sun's than the current's.
            return INDEPENDENT_SHARE
                    * (pair.quick() ? QUICK_SHARE : pairShare)
                    * Math.exp(-2 * Math.pow(missedKm / cellKm, 2))
                    / (1 + Math.pow(2 * cellKm / Tile.ALIKE_KM, 2));
        });
        if (pair.quick()) {
            return (band, column, line) -> ofBand[band];
        }
        int wide = Bands.samplesWide(tile) / 2;
        return (band, column, line) -> ofBand[band] * belief[(line << band) * wide + (column << band)];
    }

    private static IntStream passesOf(List<Pair> pairs) {
        return pairs.stream()
                .flatMapToInt(pair -> IntStream.of(pair.earlier(), pair.later()))
                .distinct();
    }

    private double middle(Pair pair) {
        return (images.get(pair.earlier()).day + images.get(pair.later()).day) / 2;
    }

    /** In the order of the meetings, so that sums do not depend on the cores. */
    List<Finding> of(Rates flow, double[] passingUnknowns, Wanted wanted) {
        return Rasters.listOf(meetings.size(), meeting -> {
            SpareMaps spares = Objects.requireNonNullElseGet(idleSpares.poll(), SpareMaps::new);
            Finding finding = meet(meetings.get(meeting), flow, passingUnknowns, wanted, spares);
            spares.takeBack();
            idleSpares.add(spares);
            return finding;
        });
    }

    private Finding meet(Meeting meeting, Rates flow, double[] passingUnknowns, Wanted wanted, SpareMaps spares) {
        List<SmoothImage> met = passesOf(meeting.pairs()).mapToObj(images::get).toList();
        Trajectories paths = new Trajectories(
                tile,
                flow,
                meeting.day(),
                (float) met.stream()
                        .mapToDouble(image -> image.earliestDay)
                        .min()
                        .orElseThrow(),
                (float) met.stream().mapToDouble(image -> image.latestDay).max().orElseThrow(),
                spares);
        Map<Integer, CarriedPass> carried = new TreeMap<>();
        passesOf(meeting.pairs()).forEach(pass -> {
            Vectors places = passing.displacement(pass, passingUnknowns, spares);
            paths.addPlaces(images.get(pass).days, places);
            carried.put(pass, new CarriedPass(tile, images.get(pass), places, spares));
        });
        Finding finding = new Finding(
                new ArrayList<>(),
                new Rates(tile),
                new double[passingUnknowns.length],
                wanted == Wanted.CURVATURE ? Optional.of(new Information(tile)) : Optional.empty());
        PairLikeness likeness = new PairLikeness(tile, spares);
        Map<CarriedPass, CarriedPass.Slopes> slopes = new HashMap<>();
        for (Pair pair : meeting.pairs()) {
            CarriedPass earlier = Objects.requireNonNull(carried.get(pair.earlier()));
            CarriedPass later = Objects.requireNonNull(carried.get(pair.later()));
            finding.patches().add(likeness.measure(earlier, later, sayOf(pair)));
            if (wanted != Wanted.LIKENESS) {
                likeness.pull(earlier, later);
            }
            finding.information().ifPresent(information -> {
                PairLikeness.Curvature curvature = likeness.curvature(
                        slopes.computeIfAbsent(earlier, CarriedPass::slopes),
                        slopes.computeIfAbsent(later, CarriedPass::slopes));
                information.add(pair, images.get(pair.earlier()).day, images.get(pair.later()).day, curvature);
            });
        }
        if (wanted != Wanted.LIKENESS) {
            carried.forEach((pass, seen) -> {
                Vectors pulls = seen.pullsOnPlaces();
                paths.pull(images.get(pass).days, pulls);
                passing.addGradient(pass, pulls, finding.onPassing());
            });
            paths.addGradient(finding.onFlow());
        }
        return finding;
    }
}
