package io.seamark.current.marker;

/**
 * The criterion K = r^alpha E^beta S^gamma for two patches, each less its own mean: r is their correlation,
 * E = 1 - sum|a - b| / (sum|a| + sum|b|), and S = 2 sa sb / (sa^2 + sb^2) from their standard deviations.
 */
public record Similarity(double alpha, double beta, double gamma) {
    /** Contrasts below this, in kelvin, are the rounding of the stored temperatures. */
    private static final double FLAT = 0.003;

    /** K of the first values of two arrays without gaps; 0 if they are unlike or flat. */
    public double of(float[] a, float[] b, int count) {
        double sumA = 0;
        double sumB = 0;
        for (int i = 0; i < count; i++) {
            sumA += a[i];
            sumB += b[i];
        }
        double meanA = sumA / count;
        double meanB = sumB / count;
        double squaresA = 0;
        double squaresB = 0;
        double products = 0;
        double differences = 0;
        double sizes = 0;
        for (int i = 0; i < count; i++) {
            double x = a[i] - meanA;
            double y = b[i] - meanB;
            squaresA += x * x;
            squaresB += y * y;
            products += x * y;
            differences += Math.abs(x - y);
            sizes += Math.abs(x) + Math.abs(y);
        }
        if (products <= 0 || Math.min(squaresA, squaresB) < count * FLAT * FLAT) {
            return 0;
        }
        double deviations = Math.sqrt(squaresA * squaresB);
        return power(products / deviations, alpha)
                * power(1 - differences / sizes, beta)
                * power(2 * deviations / (squaresA + squaresB), gamma);
    }

    private static double power(double base, double exponent) {
        return exponent == 1 ? base : Math.pow(base, exponent);
    }
}
