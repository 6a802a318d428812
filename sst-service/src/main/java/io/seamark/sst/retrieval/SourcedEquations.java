package io.seamark.sst.retrieval;

/** Equations that were made for certain channels, or for cold water, and where they come from. */
public record SourcedEquations(String source, boolean provisional, DayAndNight equations) {}
