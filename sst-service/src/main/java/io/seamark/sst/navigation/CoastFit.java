package io.seamark.sst.navigation;

import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Swath;
import io.seamark.common.raster.Gaussian;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the shift of a pass by matching the gradients of its image with those of the land mask. Each tile of coast is
 * matched by itself, since land may be warmer or colder than the sea and cloud hides some of it. The tiles then
 * come to a {@link Consensus}.
 */
public final class CoastFit {
    private static final int TILE = 10;
    private static final int MOST_TILES = 1500;
    private static final double SMOOTHING_PIXELS = 0.5;
    private static final double COAST_GRADIENT = 0.04;
    private static final int FEWEST_POINTS = 25;
    private static final double GOOD_MATCH = 0.7;

    /** Kelvin or per cent a pixel at which a gradient counts half, so that cloud edges do not drown the coast. */
    private static final double HALF_SATURATION = 1;

    /** A shift, and how many tiles of coast agree on it. */
    public record Found(Shift shift, int landmarks) {}

    /**
     * How far to search, in pixels each way.
     *
     * @param rows more than the columns for a scanner in orbit, whose clock may be wrong
     * @param yaw whether the scan lines may be turned as well
     */
    public record Reach(int columns, int rows, boolean yaw) {
        public static final Reach NONE = new Reach(0, 0, false);

        public boolean isNone() {
            return columns == 0;
        }
    }

    private final int width;
    private final int height;
    private final int reachColumns;
    private final int reachRows;

    /** The share of land, smoothed. */
    private final float[] coast;

    private CoastFit(Swath swath, float[] land, int reachColumns, int reachRows) {
        width = swath.width();
        height = swath.height();
        this.reachColumns = reachColumns;
        this.reachRows = reachRows;
        coast = Gaussian.smooth(land, width, SMOOTHING_PIXELS);
    }

    /** Searches in the 11 um image, and by day in the visible one. */
    public static Optional<Found> of(Swath swath, float[] land, Reach reach) {
        double[] arms = reach.yaw() ? Shift.leverArms(swath) : new double[swath.width()];
        // A peak between whole pixels is drawn toward one of them, so what is left after the shift is measured again.
        return search(swath, land, reach, arms).map(first -> {
            Swath moved = first.shift().applyTo(swath);
            float[] shares = LandShare.of(moved);
            Shift rest = FineShift.of(images(swath).toList(), shares, arms, new CoastFit(moved, shares, 1, 1).tiles());
            return new Found(first.shift().plus(rest), first.landmarks());
        });
    }

    private static Optional<Found> search(Swath swath, float[] land, Reach reach, double[] arms) {
        CoastFit fit = new CoastFit(swath, land, reach.columns() + 1, reach.rows() + 1);
        List<int[]> tiles = fit.tiles();
        List<Consensus.Match> matches = images(swath)
                .filter(image -> !tiles.isEmpty())
                .map(image -> Gaussian.smooth(image, fit.width, SMOOTHING_PIXELS))
                .flatMap(image -> tiles.parallelStream()
                        .map(points -> new Consensus.Match(
                                fit.match(points, image), arms[points[points.length / 2] % fit.width]))
                        .toList()
                        .stream())
                .filter(match -> match.surface()[Consensus.peak(match.surface())] > GOOD_MATCH)
                .toList();
        return new Consensus(fit.reachColumns, fit.reachRows).among(matches, arms[arms.length - 1] - arms[0]);
    }

    private static Stream<float[]> images(Swath swath) {
        return Stream.of(swath.layers().has(Layer.T11) ? Layer.T11 : Layer.T112, Layer.ALBEDO)
                .filter(swath.layers()::has)
                .map(swath.layers()::get);
    }

    /** The difference across a pixel for a step of 1, or down it for a step of a row; zero beside a gap. */
    private float gradient(float[] smooth, int pixel, int step) {
        float other = smooth[pixel + width + 1 - step] - smooth[pixel - width - 1 + step];
        float difference = smooth[pixel + step] - smooth[pixel - step];
        return Float.isNaN(difference + other) ? 0 : difference / 2;
    }

    /** The pixels along the coast in each tile that has enough of them. */
    private List<int[]> tiles() {
        int edge = reachColumns + 1;
        List<int[]> tiles = IntStream.range(0, (height - 2 * edge + TILE - 1) / TILE)
                .parallel()
                .mapToObj(band -> tilesFrom(edge + band * TILE, edge))
                .flatMap(List::stream)
                .toList();
        int stride = tiles.size() * reachRows / (MOST_TILES * reachColumns) + 1;
        return IntStream.range(0, tiles.size())
                .filter(tile -> tile % stride == 0)
                .mapToObj(tiles::get)
                .toList();
    }

    private List<int[]> tilesFrom(int top, int edge) {
        List<int[]> tiles = new ArrayList<>();
        int[] points = new int[TILE * TILE];
        for (int left = edge; left < width - edge; left += TILE) {
            int count = coastPoints(
                    top, Math.min(height - edge, top + TILE), left, Math.min(width - edge, left + TILE), points);
            if (count >= FEWEST_POINTS) {
                tiles.add(Arrays.copyOf(points, count));
            }
        }
        return tiles;
    }

    private int coastPoints(int top, int endRow, int left, int endColumn, int[] points) {
        int count = 0;
        for (int row = top; row < endRow; row++) {
            for (int pixel = row * width + left; pixel < row * width + endColumn; pixel++) {
                if (Math.abs(coast[pixel + 1] - coast[pixel - 1])
                                + Math.abs(coast[pixel + width] - coast[pixel - width])
                        > 2 * COAST_GRADIENT) {
                    points[count++] = pixel;
                }
            }
        }
        return count;
    }

    /** The correlation at every whole shift, with the sign that makes its extreme a peak. */
    private double[] match(int[] points, float[] image) {
        Window window = new Window(points, image);
        int side = 2 * reachColumns + 1;
        float[] products = new float[2 * reachRows * window.wide + side];
        float[] energies = new float[products.length];
        float[] across = new float[products.length];
        float[] down = new float[products.length];
        double own = 0;
        for (int point : points) {
            System.arraycopy(window.across, window.firstShiftOf(point), across, 0, products.length);
            System.arraycopy(window.down, window.firstShiftOf(point), down, 0, products.length);
            float coastAcross = gradient(coast, point, 1);
            float coastDown = gradient(coast, point, width);
            addProducts(coastAcross, coastDown, across, down, products, energies);
            own += coastAcross * coastAcross + coastDown * coastDown;
        }
        // A shift of the pixels is the opposite of a step through the window.
        int[] places = new int[side * (2 * reachRows + 1)];
        double[] correlations = new double[places.length];
        for (int at = 0; at < places.length; at++) {
            places[at] = products.length - 1 - (at / side * window.wide + at % side);
            correlations[at] = Math.abs(products[places[at]]) / Math.sqrt(own * energies[places[at]] + 1e-6);
        }
        int best = places[Consensus.peak(correlations)];
        // Away from the peak the image's energy is held up, or a faint echo of the coast would match as well.
        for (int at = 0; at < places.length; at++) {
            correlations[at] = Math.signum(products[best])
                    * products[places[at]]
                    / Math.sqrt(own * Math.max(energies[places[at]], energies[best]) + 1e-6);
        }
        return correlations;
    }

    private static void addProducts(
            float coastAcross, float coastDown, float[] across, float[] down, float[] products, float[] energies) {
        for (int i = 0; i < products.length; i++) {
            float x = across[i];
            float y = down[i];
            products[i] += x * coastAcross + y * coastDown;
            energies[i] += x * x + y * y;
        }
    }

    /** The saturated gradients of an image within reach of a tile's points. */
    private final class Window {
        final int wide;
        final float[] across;
        final float[] down;
        private final int left;
        private final int top;

        Window(int[] points, float[] image) {
            IntSummaryStatistics columns =
                    Arrays.stream(points).map(point -> point % width).summaryStatistics();
            left = columns.getMin();
            top = points[0] / width;
            wide = columns.getMax() - left + 2 * reachColumns + 1;
            across = new float[wide * (points[points.length - 1] / width - top + 2 * reachRows + 1)];
            down = new float[across.length];
            for (int at = 0; at < across.length; at++) {
                int row = top - reachRows + at / wide;
                if (row < 1 || row > height - 2) {
                    continue;
                }
                int pixel = row * width + left - reachColumns + at % wide;
                float x = gradient(image, pixel, 1);
                float y = gradient(image, pixel, width);
                float scale = (float) (1 / (1 + Math.sqrt(x * x + y * y) / HALF_SATURATION));
                across[at] = x * scale;
                down[at] = y * scale;
            }
        }

        int firstShiftOf(int point) {
            return (point / width - top) * wide + point % width - left;
        }
    }
}
