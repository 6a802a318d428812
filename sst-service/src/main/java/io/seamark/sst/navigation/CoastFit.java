package io.seamark.sst.navigation;

import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Swath;
import io.seamark.common.raster.Gaussian;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the shift of a pass by matching the gradients of its image with those of the land mask. Each tile of coast is
 * matched by itself, since land may be warmer or colder than the sea and cloud hides some of it. A shift counts only
 * if several tiles agree on it and together fix it in both directions.
 */
public final class CoastFit {
    private static final int TILE = 10;
    private static final int MOST_TILES = 1500;
    private static final double SMOOTHING_PIXELS = 0.5;
    private static final double COAST_GRADIENT = 0.04;
    private static final int FEWEST_POINTS = 25;
    private static final double GOOD_MATCH = 0.7;
    private static final int FEWEST_TILES = 3;
    /** Cloud matches the coast by chance somewhere, so the best shift must lead all distant ones by this much. */
    private static final double LEAD_FACTOR = 1.3;

    private static final double LEAD_VOTES = 0.6;
    private static final int VOTE_POWER = 8;
    /** A straight coast matches all along itself: the peak must fall off at least this much within a pixel. */
    private static final double SHARPNESS = 0.03;
    /** Kelvin or per cent a pixel at which a gradient counts half, so that cloud edges do not drown the coast. */
    private static final double HALF_SATURATION = 1;

    /** A shift, and how many tiles of coast agree on it. */
    public record Found(Shift shift, int landmarks) {}

    private record Gradients(float[] across, float[] down) {}

    private final int width;
    private final int height;
    private final int reach;
    private final int side;
    private final Gradients coast;

    private CoastFit(Swath swath, float[] land, int reach) {
        width = swath.width();
        height = swath.height();
        this.reach = reach;
        side = 2 * reach + 1;
        coast = gradients(land, Double.POSITIVE_INFINITY);
    }

    /** Searches up to the given number of pixels each way, in the 11 um image and by day in the visible one. */
    public static Optional<Found> of(Swath swath, float[] land, int largestShift) {
        // A peak between whole pixels is drawn toward one of them, so what is left after the shift is measured again.
        return search(swath, land, largestShift).map(first -> {
            Swath moved = first.shift().applyTo(swath);
            float[] shares = LandShare.of(moved);
            Shift rest =
                    FineShift.of(images(swath).toList(), shares, swath.width(), new CoastFit(moved, shares, 1).tiles());
            return new Found(
                    new Shift(
                            first.shift().columns() + rest.columns(),
                            first.shift().rows() + rest.rows()),
                    first.landmarks());
        });
    }

    private static Optional<Found> search(Swath swath, float[] land, int largestShift) {
        CoastFit fit = new CoastFit(swath, land, largestShift + 1);
        List<int[]> tiles = fit.tiles();
        List<double[]> surfaces = images(swath)
                .filter(image -> !tiles.isEmpty())
                .map(image -> fit.gradients(image, HALF_SATURATION))
                .flatMap(image -> tiles.parallelStream().map(points -> fit.match(points, image)).toList().stream())
                .filter(surface -> surface[peak(surface)] > GOOD_MATCH)
                .toList();
        return fit.consensus(surfaces);
    }

    private static Stream<float[]> images(Swath swath) {
        return Stream.of(Layer.T11, Layer.ALBEDO).filter(swath.layers()::has).map(swath.layers()::get);
    }

    private Gradients gradients(float[] image, double halfSaturation) {
        float[] smooth = Gaussian.smooth(image, width, SMOOTHING_PIXELS);
        Gradients gradients = new Gradients(new float[image.length], new float[image.length]);
        for (int pixel = width; pixel < image.length - width; pixel++) {
            double across = (smooth[pixel + 1] - smooth[pixel - 1]) / 2;
            double down = (smooth[pixel + width] - smooth[pixel - width]) / 2;
            double scale = 1 / (1 + Math.sqrt(across * across + down * down) / halfSaturation);
            if (!Double.isNaN(scale)) {
                gradients.across[pixel] = (float) (across * scale);
                gradients.down[pixel] = (float) (down * scale);
            }
        }
        return gradients;
    }

    /** The pixels along the coast in each tile that has enough of them. */
    private List<int[]> tiles() {
        List<int[]> tiles = new ArrayList<>();
        int edge = reach + 1;
        for (int top = edge; top < height - edge; top += TILE) {
            for (int left = edge; left < width - edge; left += TILE) {
                int first = left;
                int[] points = IntStream.range(top, Math.min(height - edge, top + TILE))
                        .flatMap(row -> IntStream.range(
                                row * width + first, row * width + Math.min(width - edge, first + TILE)))
                        .filter(pixel -> Math.abs(coast.across[pixel]) + Math.abs(coast.down[pixel]) > COAST_GRADIENT)
                        .toArray();
                if (points.length >= FEWEST_POINTS) {
                    tiles.add(points);
                }
            }
        }
        int stride = tiles.size() / MOST_TILES + 1;
        return IntStream.range(0, tiles.size())
                .filter(tile -> tile % stride == 0)
                .mapToObj(tiles::get)
                .toList();
    }

    /** The correlation at every whole shift, with the sign that makes its extreme a peak. */
    private double[] match(int[] points, Gradients image) {
        double own = Arrays.stream(points)
                .mapToDouble(point -> coast.across[point] * coast.across[point] + coast.down[point] * coast.down[point])
                .sum();
        double[] products = new double[side * side];
        double[] energies = new double[side * side];
        double[] correlations = new double[side * side];
        for (int at = 0; at < products.length; at++) {
            int offset = (at / side - reach) * width + at % side - reach;
            for (int point : points) {
                float across = image.across[point - offset];
                float down = image.down[point - offset];
                products[at] += across * coast.across[point] + down * coast.down[point];
                energies[at] += across * across + down * down;
            }
            correlations[at] = products[at] / Math.sqrt(own * energies[at] + 1e-6);
        }
        int best = peak(Arrays.stream(correlations).map(Math::abs).toArray());
        double sign = Math.signum(correlations[best]);
        // Away from the peak the image's energy is held up, or a faint echo of the coast would match as well.
        Arrays.setAll(
                correlations,
                at -> sign * products[at] / Math.sqrt(own * Math.max(energies[at], energies[best]) + 1e-6));
        return correlations;
    }

    private Optional<Found> consensus(List<double[]> surfaces) {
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

    private static int peak(double[] surface) {
        int best = 0;
        for (int at = 1; at < surface.length; at++) {
            best = surface[at] > surface[best] ? at : best;
        }
        return best;
    }
}
