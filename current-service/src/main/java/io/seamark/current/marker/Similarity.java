package io.seamark.current.marker;

/**
 * The criterion K = r^alpha E^beta S^gamma for two patches, each less its own mean: r is their correlation,
 * E = 1 - sum|a - b| / (sum|a| + sum|b|), and S = 2 sa sb / (sa^2 + sb^2) from their standard deviations.
 */
public record Similarity(double alpha, double beta, double gamma) {
    /** Contrasts below this, in kelvin, are the rounding of the stored temperatures. */
    private static final double FLAT = 0.003;

    /** K from the patches' variances, their covariance and 1 - E; 0 if they are unlike or flat. */
    double of(double varianceA, double varianceB, double covariance, double unlikeness) {
        if (covariance <= 0 || Math.min(varianceA, varianceB) < FLAT * FLAT) {
            return 0;
        }
        double deviations = Math.sqrt(varianceA * varianceB);
        return power(covariance / deviations, alpha)
                * power(1 - unlikeness, beta)
                * power(2 * deviations / (varianceA + varianceB), gamma);
    }

    private static double power(double base, double exponent) {
        return exponent == 1 ? base : Math.pow(base, exponent);
    }
}
