package io.seamark.sst.navigation;

import io.seamark.sst.navigation.CoastFit.Found;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A shift counts only if several tiles of coast agree on it, and together fix it in both directions. */
final class Consensus {
    private static final int FEWEST_TILES = 3;
    /** Cloud matches the coast by chance somewhere, so the best shift must lead all distant ones by this much. */
    private static final double LEAD_FACTOR = 1.3;

    private static final double LEAD_VOTES = 0.6;

    /** A straight coast matches all along itself: the peak must fall off at least this much within a pixel. */
    private static final double SHARPNESS = 0.03;

    private static final double LARGEST_YAW = Math.toRadians(1);
    /** A turn of the scan lines must gain this many times the votes of none. */
    private static final double YAW_LEAD = 1.15;

    /**
     * One tile of coast.
     *
     * @param surface its correlation at every whole shift, row by row
     * @param arm the rows by which a radian of yaw would move it
     */
    record Match(double[] surface, double arm) {}

    private final int reachColumns;
    private final int reachRows;
    private final int side;

    Consensus(int reachColumns, int reachRows) {
        this.reachColumns = reachColumns;
        this.reachRows = reachRows;
        side = 2 * reachColumns + 1;
    }

    /** Takes the span of the lever arms across the whole image. */
    Optional<Found> among(List<Match> matches, double imageSpan) {
        double yaw = yaw(matches, imageSpan);
        List<double[]> surfaces =
                matches.stream().map(match -> turnedBack(match, yaw)).toList();
        double[] votes = votes(surfaces.stream().map(Consensus::ballot));
        int voted = peak(votes);
        List<double[]> agreeing =
                surfaces.stream().filter(surface -> agrees(surface, voted)).toList();
        double rival = IntStream.range(0, votes.length)
                .filter(at -> Math.max(Math.abs(at % side - voted % side), Math.abs(at / side - voted / side)) > 2)
                .mapToDouble(at -> votes[at])
                .max()
                .orElse(0);
        if (agreeing.size() < FEWEST_TILES || votes[voted] < LEAD_FACTOR * rival + LEAD_VOTES) {
            return Optional.empty();
        }
        return summit(votes(agreeing.stream()))
                .map(shift -> new Found(shift.plus(new Shift(0, 0, yaw)), agreeing.size()));
    }

    /** The turn with the most votes, in steps that move the farthest tiles by a row. Zero unless it clearly leads. */
    private double yaw(List<Match> matches, double imageSpan) {
        List<Match> ballots = matches.stream()
                .map(match -> new Match(ballot(match.surface()), match.arm()))
                .toList();
        DoubleFunction<double[]> votesAt = yaw -> votes(ballots.stream().map(match -> turnedBack(match, yaw)));
        double span = spanOf(matches.stream());
        double best = 0;
        double[] unturned = votesAt.apply(0);
        double most = YAW_LEAD * unturned[peak(unturned)];
        for (int step = -(int) (LARGEST_YAW * span); step <= LARGEST_YAW * span && span > 0; step++) {
            double yaw = step / span;
            double[] votes = votesAt.apply(yaw);
            int voted = peak(votes);
            if (votes[voted] > most
                    && FineShift.fixesYaw(
                            spanOf(matches.stream().filter(match -> agrees(turnedBack(match, yaw), voted))),
                            imageSpan)) {
                most = votes[voted];
                best = yaw;
            }
        }
        return best;
    }

    private static double spanOf(Stream<Match> matches) {
        DoubleSummaryStatistics arms = matches.mapToDouble(Match::arm).summaryStatistics();
        return arms.getCount() == 0 ? 0 : arms.getMax() - arms.getMin();
    }

    private static boolean agrees(double[] surface, int voted) {
        return surface[voted] > 0.8 * surface[peak(surface)];
    }

    private static double[] ballot(double[] surface) {
        return Arrays.stream(surface).map(value -> value > 0 ? vote(value) : 0).toArray();
    }

    /** The eighth power, so that only the top of a peak counts. */
    private static double vote(double correlation) {
        double fourth = correlation * correlation * correlation * correlation;
        return fourth * fourth;
    }

    private double[] votes(Stream<double[]> ballots) {
        double[] votes = new double[side * (2 * reachRows + 1)];
        ballots.forEach(ballot -> Arrays.setAll(votes, at -> votes[at] + ballot[at]));
        return votes;
    }

    /** The surface that the tile would have without a yaw. */
    private double[] turnedBack(Match match, double yaw) {
        double[] surface = match.surface();
        int moved = side * (int) Math.round(yaw * match.arm());
        double[] turned = new double[surface.length];
        Arrays.setAll(turned, at -> at + moved >= 0 && at + moved < surface.length ? surface[at + moved] : 0);
        return turned;
    }

    /** The top of a Gaussian through the highest value and its neighbours. */
    private Optional<Shift> summit(double[] sum) {
        int top = peak(sum);
        int column = top % side - reachColumns;
        int row = top / side - reachRows;
        if (Math.abs(column) == reachColumns || Math.abs(row) == reachRows) {
            return Optional.empty();
        }
        IntToDoubleFunction log = step -> Math.log(Math.max(0.05, sum[top + step] / sum[top]));
        double slopeX = (log.applyAsDouble(1) - log.applyAsDouble(-1)) / 2;
        double slopeY = (log.applyAsDouble(side) - log.applyAsDouble(-side)) / 2;
        double bendX = -log.applyAsDouble(1) - log.applyAsDouble(-1);
        double bendY = -log.applyAsDouble(side) - log.applyAsDouble(-side);
        double twist = (log.applyAsDouble(side - 1)
                        + log.applyAsDouble(1 - side)
                        - log.applyAsDouble(side + 1)
                        - log.applyAsDouble(-side - 1))
                / 4;
        double weakest = (bendX + bendY) / 2 - Math.hypot((bendX - bendY) / 2, twist);
        double determinant = bendX * bendY - twist * twist;
        double across = (slopeX * bendY - slopeY * twist) / determinant;
        double down = (slopeY * bendX - slopeX * twist) / determinant;
        return weakest / 2 > SHARPNESS && Math.abs(across) <= 1 && Math.abs(down) <= 1
                ? Optional.of(new Shift(column + across, row + down))
                : Optional.empty();
    }

    static int peak(double[] surface) {
        int best = 0;
        for (int at = 1; at < surface.length; at++) {
            best = surface[at] > surface[best] ? at : best;
        }
        return best;
    }
}
