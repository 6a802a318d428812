package io.seamark.eddy.search;

/**
 * An eddy as one map shows it.
 *
 * @param anomalyKelvin the temperature of its inner part less that of the water just outside it; NaN under cloud
 */
public record Core(Outline outline, double leakageDegrees, double anomalyKelvin) {}
