package io.seamark.current.field;

import io.seamark.common.raster.Gaussian;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The penalty on the stream function's differences, alike in all directions. The sea is mostly gentle with a few
 * sharp jets and eddies, so the penalty gives way wherever the fit so far is rough, and at strong fronts.
 */
final class Roughness {
    /** The sizes expected of the flow's differences of orders one to three over 20 km, in m/s. */
    private static final double[] EXPECTED = {3, 1, 0.2};

    private static final double OVER_KM = 20;
    private static final double[][] DIFFERENCES = {{1}, {-1, 1}, {1, -2, 1}, {-1, 3, -3, 1}};

    /** Where the squared differences are k times those expected, the penalty is divided by 1 + k times this. */
    private static final double GIVE = 1.2;

    /** A front of this many kelvin a kilometre halves the penalty. */
    private static final double FRONT = 0.05;

    /** Without a limit, a jet that grew would loosen its own penalty and run away. */
    private static final double MOST_GIVE = 10;

    /** One difference: the offsets of its coefficients, their factors, and how far it reaches. */
    private record Stencil(int[] offsets, double[] factors, int columns, int rows, double weight) {}

    private final StreamSplines splines;
    private final List<List<Stencil>> orders = new ArrayList<>();

    private final float[] fronts;

    /** Takes the gradient of the mean temperature at each node, in kelvin a kilometre. */
    Roughness(StreamSplines splines, double stiffness, float[] fronts) {
        this.splines = splines;

        this.fronts = fronts;
        for (int order = 1; order <= EXPECTED.length; order++) {
            List<Stencil> stencils = new ArrayList<>();
            for (int orderX = 0; orderX <= order; orderX++) {
                stencils.add(stencil(orderX, order - orderX, order == 1 ? 1 : stiffness));
            }
            orders.add(stencils);
        }
    }

    private Stencil stencil(int orderX, int orderY, double stiffness) {
        double[] alongX = DIFFERENCES[orderX];
        double[] alongY = DIFFERENCES[orderY];
        double wider = splines.knotWidthKm() / OVER_KM;
        double higher = splines.knotHeightKm() / OVER_KM;
        double scale =
                1 / (Math.pow(wider, orderX) * Math.pow(higher, orderY) * EXPECTED[orderX + orderY - 1] * OVER_KM);
        double multiplicity = Math.abs(DIFFERENCES[orderX + orderY][orderX]);
        int terms = alongX.length * alongY.length;
        return new Stencil(
                IntStream.range(0, terms)
                        .map(a -> a / alongX.length * splines.columns() + a % alongX.length)
                        .toArray(),
                IntStream.range(0, terms)
                        .mapToDouble(a ->
                                alongX[a % alongX.length] * alongY[a / alongX.length] * scale * Math.sqrt(multiplicity))
                        .toArray(),
                alongX.length,
                alongY.length,
                stiffness * wider * higher);
    }

    BandMatrix around(double[] coefficients) {
        BandMatrix matrix = splines.newMatrix();
        int columns = splines.columns();
        for (List<Stencil> stencils : orders) {
            float[] squares = new float[coefficients.length];
            for (Stencil stencil : stencils) {
                places(stencil).forEach(first -> {
                    double difference = 0;
                    for (int a = 0; a < stencil.offsets().length; a++) {
                        difference += stencil.factors()[a] * coefficients[first + stencil.offsets()[a]];
                    }
                    squares[middle(stencil, first)] += (float) (difference * difference);
                });
            }
            float[] rough = Gaussian.smooth(squares, columns, 1);
            for (Stencil stencil : stencils) {
                places(stencil)
                        .forEach(first -> add(
                                matrix,
                                stencil,
                                first,
                                stencil.weight()
                                        / Math.min(
                                                MOST_GIVE,
                                                1 + GIVE * rough[middle(stencil, first)] + atFront(stencil, first))));
            }
        }
        // A constant can be added to any stream function; this picks one.
        matrix.add(0, 0, 1);
        return matrix;
    }

    private double atFront(Stencil stencil, int first) {
        int columns = splines.columns();
        int middle = middle(stencil, first);
        int corner = Math.max(0, middle / columns - 2) * columns + Math.max(0, middle % columns - 2);
        return Math.pow(fronts[splines.nodeAmid(corner)] / FRONT, 2);
    }

    private int middle(Stencil stencil, int first) {
        return first + stencil.rows() / 2 * splines.columns() + stencil.columns() / 2;
    }

    private IntStream places(Stencil stencil) {
        int columns = splines.columns();
        return IntStream.range(0, splines.size() - (stencil.rows() - 1) * columns)
                .filter(first -> first % columns + stencil.columns() <= columns);
    }

    private static void add(BandMatrix matrix, Stencil stencil, int first, double weight) {
        for (int a = 0; a < stencil.offsets().length; a++) {
            for (int b = 0; b <= a; b++) {
                matrix.add(
                        first + stencil.offsets()[a],
                        first + stencil.offsets()[b],
                        weight * stencil.factors()[a] * stencil.factors()[b]);
            }
        }
    }
}
