package io.seamark.sst.navigation;

import io.seamark.sst.navigation.CoastFit.Found;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A shift counts only if several tiles of coast agree on it, and together fix it in both directions. */
final class Consensus {
    private static final int FEWEST_TILES = 3;
    /** Cloud matches the coast by chance somewhere, so the best shift must lead all distant ones by this much. */
    private static final double LEAD_FACTOR = 1.3;

    private static final double LEAD_VOTES = 0.6;
    private static final int VOTE_POWER = 8;
    /** A straight coast matches all along itself: the peak must fall off at least this much within a pixel. */
    private static final double SHARPNESS = 0.03;

    private final int reach;
    private final int side;

    Consensus(int reach) {
        this.reach = reach;
        side = 2 * reach + 1;
    }

    /** Takes the correlation of each tile at every whole shift, row by row. */
    Optional<Found> among(List<double[]> surfaces) {
        double[] votes = new double[side * side];
        surfaces.forEach(surface ->
                Arrays.setAll(votes, at -> votes[at] + Math.pow(Math.max(0, surface[at]), VOTE_POWER)));
        int voted = peak(votes);
        List<double[]> agreeing = surfaces.stream()
                .filter(surface -> surface[voted] > 0.8 * surface[peak(surface)])
                .toList();
        double rival = IntStream.range(0, votes.length)
                .filter(at -> Math.max(Math.abs(at % side - voted % side), Math.abs(at / side - voted / side)) > 2)
                .mapToDouble(at -> votes[at])
                .max()
                .orElse(0);
        if (agreeing.size() < FEWEST_TILES || votes[voted] < LEAD_FACTOR * rival + LEAD_VOTES) {
            return Optional.empty();
        }
        double[] sum = new double[side * side];
        agreeing.forEach(surface -> Arrays.setAll(sum, at -> sum[at] + surface[at]));
        return summit(sum).map(shift -> new Found(shift, agreeing.size()));
    }

    /** The top of a Gaussian through the highest value and its neighbours. */
    private Optional<Shift> summit(double[] sum) {
        int top = peak(sum);
        int column = top % side - reach;
        int row = top / side - reach;
        if (Math.abs(column) == reach || Math.abs(row) == reach) {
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
