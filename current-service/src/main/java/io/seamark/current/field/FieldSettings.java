package io.seamark.current.field;

/**
 * How the field is fitted.
 *
 * @param stiffness multiplies the penalty on roughness
 * @param maxError the field is left empty where its error is larger, m/s
 */
public record FieldSettings(double knotKm, double stiffness, double maxError) {}
