package io.seamark.eddy.search;

/** What counts as an eddy. */
public record SearchSettings(
        double smallestRadiusKm,
        double largestRadiusKm,
        double minCircularity,
        double maxAxisRatio,
        double maxLeakageDegrees,
        double slowestMetresPerSecond) {}
