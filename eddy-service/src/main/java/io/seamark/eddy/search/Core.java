package io.seamark.eddy.search;

import java.util.Set;

/**
 * An eddy as one day's maps show it.
 *
 * @param anomalyKelvin the temperature of its inner part less that of the water just outside it; NaN under cloud
 */
public record Core(Outline outline, double leakageDegrees, double anomalyKelvin, Set<Evidence> evidence) {}
