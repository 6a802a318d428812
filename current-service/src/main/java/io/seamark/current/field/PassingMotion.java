package io.seamark.current.field;

import io.seamark.common.flow.Tide;
import io.seamark.common.flow.WindDrift;
import io.seamark.common.raster.Rasters;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * What moves the patterns to and fro without being the current: each pass's own misplacement, the M2 tide and the swings
 * of the wind's drift. Each is a displacement that is added to the ends of the paths.
 *
 * <p>The unknowns are metres, eastward and then northward. For each way they are every pass's shift, the tide's cosine
 * and sine over the tile, and what each block adds to that cosine and sine.
 */
final class PassingMotion {
    /** Navigation is good to about a pixel. */
    private static final double EXPECTED_SHIFT_M = 1000;

    /** The excursion of a tide of 0.2 m/s. A block may differ from the tile by a third of it. */
    private static final double EXPECTED_TIDE_M = 1500;

    /** Only large: the trend is held this many times more firmly than the passes hold it. */
    private static final double TREND_FIRMNESS = 1000;

    final SlabDrift wind;
    private final Blocks blocks;
    private final double[] days;
    private final int tide;
    private final int localTide;
    private final int perWay;
    private final double tideM;

    PassingMotion(Tile tile, Coast coast, Instant centre, List<SmoothImage> images, WindDrift drift) {
        days = images.stream().mapToDouble(image -> image.day).toArray();
        blocks = new Blocks(tile);
        wind = new SlabDrift(tile, coast, blocks, centre, days, drift);
        tide = days.length;
        localTide = tide + 2;
        perWay = localTide + 2 * blocks.count();
        tideM = EXPECTED_TIDE_M * spreadOfPhases();
    }

    /**
     * From near 0 if all passes see the tide at one phase, to 1. Polar orbiters nearly keep step with it, and a tide that
     * their passes cannot show would stand in for the current between the passes of a bunch.
     */
    private double spreadOfPhases() {
        double cosine = IntStream.range(0, tide).mapToDouble(this::cosine).sum() / tide;
        double sine = IntStream.range(0, tide).mapToDouble(this::sine).sum() / tide;
        return Math.max(0.01, 1 - cosine * cosine - sine * sine);
    }

    int unknowns() {
        return 2 * perWay;
    }

    /** The inverse of an unknown's expected square. */
    double penalty(int unknown) {
        int at = unknown % perWay;
        return Math.pow(at < tide ? EXPECTED_SHIFT_M : at < localTide ? tideM : tideM / 3, -2);
    }

    private double cosine(int pass) {
        return Math.cos(Tide.RADIANS_A_SECOND * Rates.DAY_SECONDS * days[pass]);
    }

    private double sine(int pass) {
        return Math.sin(Tide.RADIANS_A_SECOND * Rates.DAY_SECONDS * days[pass]);
    }

    /** In columns and rows, at the traced nodes. */
    Vectors displacement(int pass, double[] unknowns, SpareMaps spares) {
        double cosine = cosine(pass);
        double sine = sine(pass);
        float[][] traced = new float[2][];
        for (int way = 0; way < 2; way++) {
            int first = way * perWay;
            float[] metres = wind.swing(pass).part(way).clone();
            for (int block = 0; block < metres.length; block++) {
                metres[block] += (float) (unknowns[first + pass]
                        + cosine * (unknowns[first + tide] + unknowns[first + localTide + 2 * block])
                        + sine * (unknowns[first + tide + 1] + unknowns[first + localTide + 2 * block + 1]));
                metres[block] *= blocks.cellsPerMetre(way, block);
            }
            traced[way] = blocks.atTracedNodes(metres, spares);
        }
        return new Vectors(traced[0], traced[1]);
    }

    /** The transpose of {@link #displacement}. */
    void addGradient(int pass, Vectors pulls, double[] gradient) {
        double cosine = cosine(pass);
        double sine = sine(pass);
        for (int way = 0; way < 2; way++) {
            int first = way * perWay;
            float[] onBlocks = blocks.gathered(pulls.part(way));
            for (int block = 0; block < onBlocks.length; block++) {
                double pull = onBlocks[block] * blocks.cellsPerMetre(way, block);
                gradient[first + pass] += pull;
                gradient[first + tide] += cosine * pull;
                gradient[first + tide + 1] += sine * pull;
                gradient[first + localTide + 2 * block] += cosine * pull;
                gradient[first + localTide + 2 * block + 1] += sine * pull;
            }
        }
    }

    /** Roughly the inverse of the cost's curvature, which turns a gradient into a step. */
    UnaryOperator<double[]> inverseCurvature(Map<Pair, Double> onShifts) {
        BandMatrix matrix = new BandMatrix(localTide, localTide - 1);
        onShifts.forEach((pair, firmness) -> {
            int[] places = {pair.earlier(), pair.later(), tide, tide + 1};
            double[] factors = {
                -1, 1, cosine(pair.later()) - cosine(pair.earlier()), sine(pair.later()) - sine(pair.earlier())
            };
            for (int a = 0; a < places.length; a++) {
                for (int b = 0; b <= a; b++) {
                    matrix.add(places[a], places[b], firmness * factors[a] * factors[b]);
                }
            }
        });
        // The pattern is seldom even over a tile, so a block is taken to hold more than its share.
        double inBlock = (matrix.get(tide, tide) + matrix.get(tide + 1, tide + 1)) * 2 / blocks.count();
        holdTrend(matrix);
        for (int unknown = 0; unknown < localTide; unknown++) {
            matrix.add(unknown, unknown, penalty(unknown));
        }
        matrix.factorised();
        return gradient -> {
            double[] step = new double[gradient.length];
            Arrays.setAll(step, i -> gradient[i] / (inBlock + penalty(i)));
            for (int first = 0; first < step.length; first += perWay) {
                System.arraycopy(
                        matrix.solve(Arrays.copyOfRange(gradient, first, first + localTide)),
                        0,
                        step,
                        first,
                        localTide);
            }
            return step;
        };
    }

    /** Shifts that grow steadily with time are a current, so steps leave that to the flow. Unseen passes have no part in it. */
    private void holdTrend(BandMatrix matrix) {
        double[] firmness = IntStream.range(0, tide)
                .mapToDouble(pass -> matrix.get(pass, pass))
                .toArray();
        double total = Arrays.stream(firmness).sum() + Float.MIN_NORMAL;
        double mean = Descent.dot(firmness, days) / total;
        double[] trend = IntStream.range(0, tide)
                .mapToDouble(pass -> firmness[pass] * (days[pass] - mean))
                .toArray();
        double spread = Math.max(0, Descent.dot(trend, days)) + 1e-6 * total;
        for (int a = 0; a < tide; a++) {
            for (int b = 0; b <= a; b++) {
                matrix.add(a, b, TREND_FIRMNESS * trend[a] * trend[b] / spread);
            }
        }
    }

    /** At each node: the rate of the fitted displacement. */
    Tide tide(double[] unknowns) {
        return new Tide(rate(unknowns, 0, 1), rate(unknowns, 1, 1), rate(unknowns, 0, 0), rate(unknowns, 1, 0));
    }

    private float[] rate(double[] unknowns, int way, int sine) {
        int first = way * perWay + sine;
        return blocks.atNodes(Rasters.of(
                blocks.count(),
                block -> (2 * sine - 1)
                        * Tide.RADIANS_A_SECOND
                        * (unknowns[first + tide] + unknowns[first + localTide + 2 * block])));
    }
}
