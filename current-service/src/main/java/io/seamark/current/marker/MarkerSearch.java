package io.seamark.current.marker;

import io.seamark.common.flow.Parcels;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.LandMask;
import io.seamark.common.geo.Position;
import io.seamark.common.pass.Marker;
import io.seamark.common.raster.Rasters;
import io.seamark.current.image.WaterImage;
import io.seamark.current.marker.Witness.Verdict;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Follows patches of one image into a later one. Each vector is measured by this pair alone, and a third pass may refute it. */
public final class MarkerSearch {
    /** A match between the carried images: what it adds to the guide's path, in whole cells and exactly. */
    private record Found(int column, int row, Match match, double dx, double dy) {}

    /** From one marker to the next, in patch half-widths. */
    private static final double SPACING = 0.7;

    private static final int CANDIDATES = 3;

    /** In patch half-widths. Further than this a pattern has been sheared beyond recognition, so fast water gets short pairs. */
    private static final double FARTHEST_SHIFT = 3;

    private static final double LONGEST_PATH = 5;

    /** The search reaches this far from the guide, in m/s, plus some multiples of the guide's error. */
    private static final double NEAR_GUIDE = 0.3;

    private static final double GUIDE_ERRORS = 3;

    /** No match is placed better than this share of a cell. */
    private static final double FINEST_CELLS = 0.25;

    /** Unrelated patches reach this K by chance when so many shifts are tried. */
    static final double CHANCE_SIMILARITY = 0.35;

    /** The same with no guide, when ten times as many are. */
    private static final double UNGUIDED_CHANCE_SIMILARITY = 0.55;

    /** Fast water also changes speed along its path, which adds about this much to the stated error. */
    private static final double SHARE_OF_SPEED = 0.08;

    private static final int FEWEST_TO_REGISTER = 12;
    private static final int ENOUGH_TO_REGISTER = 200;

    /** If fewer vectors than this share are several times their error, the pair shows no motion. */
    private static final double MOVING_SHARE = 0.1;

    private static final double CLEARLY_MOVING = 2.5;

    private final Grid grid;
    private final WaterImage first;
    private final WaterImage second;
    private final Optional<WaterImage> third;
    private final Guide guide;
    private final MarkerSettings settings;
    private final int reach;
    private final double middle;
    private final Contrasts earlier;
    private final Contrasts later;

    public MarkerSearch(
            Grid grid,
            WaterImage first,
            WaterImage second,
            Optional<WaterImage> third,
            Guide guide,
            MarkerSettings settings) {
        this.grid = grid;
        this.first = first;
        this.second = second;
        this.third = third;
        this.guide = guide;
        this.settings = settings;
        reach = settings.patchReach(grid);
        middle = (first.time().getEpochSecond() + second.time().getEpochSecond()) / 2.0
                - guide.time().getEpochSecond();
        earlier = CarriedImage.of(first, guide, middle, reach);
        later = CarriedImage.of(second, guide, middle, reach);
    }

    public List<Marker> run() {
        int step = Math.max(2, (int) Math.round(reach * SPACING));
        int columns = earlier.width / step;
        int count = columns * (earlier.height / step);
        List<Optional<Found>> matches =
                Rasters.listOf(count, i -> follow(i % columns * step + step / 2, i / columns * step + step / 2));
        double[] misplacement =
                misplacement(matches.stream().flatMap(Optional::stream).toList());
        List<Optional<Marker>> measured =
                trusted(Rasters.listOf(count, i -> matches.get(i).flatMap(found -> measure(found, misplacement))));
        List<Marker> markers = NeighbourCheck.supported(
                third.map(pass -> unrefuted(measured, matches, misplacement, pass))
                        .orElseGet(() -> measured.stream()
                                .map(found -> found.filter(marker -> !guide.isSurprisedBy(marker)))
                                .toList()),
                columns);
        long moving = markers.stream()
                .filter(marker -> Math.hypot(marker.u(), marker.v()) > CLEARLY_MOVING * marker.error())
                .count();
        return moving < MOVING_SHARE * markers.size()
                ? List.of()
                : markers.stream().map(guide::withWholeError).toList();
    }

    /** If the field distrusts most of the matches, the few that slip through are no better. */
    private List<Optional<Marker>> trusted(List<Optional<Marker>> measured) {
        List<Marker> found = measured.stream().flatMap(Optional::stream).toList();
        boolean mostAreTrusted = 2 * found.stream().filter(guide::distrusts).count() <= found.size();
        return measured.stream()
                .map(match -> match.filter(marker -> mostAreTrusted && !guide.distrusts(marker)))
                .toList();
    }

    /** If the third pass refutes most of the matches that it sees, those that it does not see are no better. */
    private List<Optional<Marker>> unrefuted(
            List<Optional<Marker>> measured, List<Optional<Found>> matches, double[] misplacement, WaterImage pass) {
        if (measured.stream().noneMatch(Optional::isPresent)) {
            return measured;
        }
        Witness witness = new Witness(CarriedImage.of(pass, guide, middle, reach));
        List<Optional<Verdict>> verdicts = Rasters.listOf(
                measured.size(),
                i -> measured.get(i).flatMap(marker -> matches.get(i)).map(found -> {
                    double share = (pass.secondsFrom(guide.time(), found.column(), found.row())
                                    - second.secondsFrom(guide.time(), found.column(), found.row()))
                            / interval(found.column(), found.row());
                    return witness.on(
                            patch(
                                    later,
                                    found.column() + found.match().dx(),
                                    found.row() + found.match().dy()),
                            share * (found.dx() - misplacement[0]),
                            share * (found.dy() - misplacement[1]),
                            guide.isSurprisedBy(measured.get(i).orElseThrow()));
                }));
        Optional<Verdict> refuted = Optional.of(Verdict.REFUTED);
        boolean chance = Collections.frequency(verdicts, refuted)
                > Collections.frequency(verdicts, Optional.of(Verdict.BORNE_OUT));
        return IntStream.range(0, measured.size())
                .mapToObj(i -> measured.get(i)
                        .filter(marker -> !chance
                                && verdicts.get(i).filter(Verdict::keeps).isPresent()))
                .toList();
    }

    /** Between two satellites, a shift that all markers share beyond the guide is an error of navigation. */
    private double[] misplacement(List<Found> matches) {
        if (first.platform().equals(second.platform())) {
            return new double[2];
        }
        List<Found> guided = matches.stream().filter(this::isGuided).toList();
        int every = Math.max(1, guided.size() / ENOUGH_TO_REGISTER);
        List<Found> sample = IntStream.range(0, guided.size() / every)
                .parallel()
                .mapToObj(i -> guided.get(i * every))
                .filter(found -> cutRadiusM(found, Double.POSITIVE_INFINITY).isPresent())
                .toList();
        return sample.size() < FEWEST_TO_REGISTER
                ? new double[2]
                : Stream.<ToDoubleFunction<Found>>of(Found::dx, Found::dy)
                        .mapToDouble(part ->
                                sample.stream().mapToDouble(part).sorted().toArray()[sample.size() / 2])
                        .toArray();
    }

    private boolean isGuided(Found found) {
        return !Float.isNaN(guide.error()[found.row() * earlier.width + found.column()]);
    }

    private double interval(int column, int row) {
        return second.secondsFrom(guide.time(), column, row) - first.secondsFrom(guide.time(), column, row);
    }

    private Patch patch(Contrasts image, int column, int row) {
        return Patch.around(image, column, row, reach, settings.similarity());
    }

    private Optional<Found> follow(int column, int row) {
        Patch patch = patch(earlier, column, row);
        double seconds = interval(column, row);
        if (!patch.isClear() || seconds <= 0) {
            return Optional.empty();
        }
        double guideError = guide.error()[row * earlier.width + column];
        double range =
                Double.isNaN(guideError) ? settings.fastestMetresPerSecond() : NEAR_GUIDE + GUIDE_ERRORS * guideError;
        Likeness likeness = new Likeness(patch, later);
        return bestMatch(patch, later, likeness, range * seconds)
                .filter(match -> Double.isNaN(guideError)
                        ? match.similarity() > UNGUIDED_CHANCE_SIMILARITY && leadsBack(patch, match, range * seconds)
                        : match.similarity() > CHANCE_SIMILARITY)
                .flatMap(match -> refine(column, row, match, likeness));
    }

    /** A patch that has left the map, or gone under cloud, can only match one that came from elsewhere. */
    private boolean leadsBack(Patch patch, Match match, double farthestM) {
        Patch partner = patch(later, patch.left + reach + match.dx(), patch.bottom + reach + match.dy());
        return bestMatch(partner, earlier, new Likeness(partner, earlier), farthestM)
                .filter(back -> Math.hypot(back.dx() + match.dx(), back.dy() + match.dy()) <= CoarseSearch.STRIDE)
                .isPresent();
    }

    /** A quick look over the whole range, then a full one around its best peaks. */
    private Optional<Match> bestMatch(Patch patch, Contrasts other, Likeness likeness, double farthestM) {
        List<Match> looks = CoarseSearch.of(
                patch,
                other,
                Math.min(FARTHEST_SHIFT * reach, farthestM / grid.cellWidthM(patch.bottom + reach)),
                Math.min(FARTHEST_SHIFT * reach, farthestM / grid.cellHeightM(patch.bottom + reach)));
        List<Match> peaks = new ArrayList<>();
        for (Match look : looks.subList(0, Math.min(CANDIDATES, looks.size()))) {
            if (look.similarity() > CHANCE_SIMILARITY / 3
                    && peaks.stream()
                            .noneMatch(
                                    peak -> Math.max(Math.abs(peak.dx() - look.dx()), Math.abs(peak.dy() - look.dy()))
                                            <= CoarseSearch.STRIDE)) {
                peaks.add(Match.climb(likeness, look.dx(), look.dy()));
            }
        }
        return peaks.stream()
                .filter(match -> match.similarity() > 0)
                .max(Comparator.comparingDouble(Match::similarity));
    }

    private static Optional<Found> refine(int column, int row, Match match, Likeness likeness) {
        double[] fraction = match.refinement(likeness);
        return Double.isNaN(fraction[0] + fraction[1])
                ? Optional.empty()
                : Optional.of(new Found(column, row, match, match.dx() + fraction[0], match.dy() + fraction[1]));
    }

    /** The larger of the two patches' cuts; empty if it exceeds a limit, or the patch itself. */
    private OptionalDouble cutRadiusM(Found found, double acceptedM) {
        double widthM = grid.cellWidthM(found.row());
        double heightM = grid.cellHeightM(found.row());
        double limitM = Math.min(acceptedM, reach * Math.min(widthM, heightM));
        double radiusM = FINEST_CELLS * Math.max(widthM, heightM);
        Match match = found.match();
        for (int side = 0; side < 2 && radiusM <= limitM; side++) {
            Contrasts image = side == 0 ? earlier : later;
            Patch patch = patch(image, found.column() + side * match.dx(), found.row() + side * match.dy());
            radiusM = Math.max(
                    radiusM, AprioriAccuracy.cutRadiusM(patch, image, match.similarity(), widthM, heightM, limitM));
        }
        return radiusM <= limitM ? OptionalDouble.of(radiusM) : OptionalDouble.empty();
    }

    /** The speed along the curved path that the pair confirms: a chord would be too slow in an eddy. */
    private Optional<Marker> measure(Found found, double[] misplacement) {
        double dx = found.dx() - misplacement[0];
        double dy = found.dy() - misplacement[1];
        double column = found.column() + dx / 2;
        double row = found.row() + dy / 2;
        double seconds = interval(found.column(), found.row());
        Parcels water = Parcels.at(guide.drift(), new float[] {(float) column}, new float[] {(float) row}, middle);
        double[] path = {dx + water.across[0] * seconds, dy + water.along[0] * seconds};
        double u = path[0] * grid.cellWidthM(row) / seconds;
        double v = path[1] * grid.cellHeightM(row) / seconds;
        double speed = Math.hypot(u, v);

        Position place = grid.position(column, row);
        // A chance match is usually a fast one, so its own speed must not earn it a wider limit.
        double guideSpeed =
                Math.hypot((path[0] - dx) * grid.cellWidthM(row), (path[1] - dy) * grid.cellHeightM(row)) / seconds;
        double credibleSpeed = isGuided(found) ? Math.min(speed, guideSpeed) : speed;
        if (speed > settings.fastestMetresPerSecond()
                || Math.hypot(path[0], path[1]) > LONGEST_PATH * reach
                || LandMask.isLand(place.lon(), place.lat())) {
            return Optional.empty();
        }
        double acceptedError = Math.max(settings.maxError(), settings.maxRelativeError() * credibleSpeed);
        OptionalDouble radiusM = cutRadiusM(found, acceptedError * seconds / settings.errorFactor());
        if (radiusM.isEmpty()) {
            return Optional.empty();
        }
        double error = Math.hypot(settings.errorFactor() * radiusM.getAsDouble() / seconds, SHARE_OF_SPEED * speed);
        Instant start =
                guide.time().plusSeconds(Math.round(first.secondsFrom(guide.time(), found.column(), found.row())));
        return Optional.of(new Marker(
                place,
                u,
                v,
                error,
                error,
                start,
                start.plusSeconds(Math.round(seconds)),
                found.match().similarity()));
    }
}
