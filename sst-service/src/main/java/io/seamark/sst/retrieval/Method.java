package io.seamark.sst.retrieval;

import io.seamark.sst.screening.CloudLimits;

/**
 * All that decides how brightness temperatures become SST.
 *
 * @param largestShift in pixels; zero leaves the navigation as it is
 * @param smoothingPixels the width of the Gaussian that takes the noise out of T11 - T12
 */
public record Method(
        CoefficientSet coefficients,
        CloudLimits limits,
        boolean destripe,
        int largestShift,
        double smoothingPixels,
        double largestZenith) {}
