package io.seamark.composite.method;

/**
 * How much a sight of some water counts at another time.
 *
 * @param halfHours water warms, cools and mixes, so a value counts half after this long
 * @param steepness the power of the age with which the weight falls
 * @param toleratedKm a value counts 60 % when the end of its path is uncertain by this much
 */
public record PathWeight(float halfHours, double steepness, float toleratedKm) {
    float of(float doubtKm, float hours) {
        float exponent = doubtKm * doubtKm / (2 * toleratedKm * toleratedKm);
        float age = steepness == 2
                ? hours * hours / (halfHours * halfHours)
                : (float) Math.pow(Math.abs(hours) / halfHours, steepness);
        return exponent > 10 ? 0 : (float) Math.exp(-exponent) / (1 + age);
    }
}
