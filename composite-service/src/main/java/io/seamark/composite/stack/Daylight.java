package io.seamark.composite.stack;

/** The part of the day in which a pixel was seen. */
public enum Daylight {
    NIGHT,
    MORNING,
    HIGH_SUN,
    EVENING,
    /** An analysis has no time of day. */
    UNKNOWN;

    public boolean isDay() {
        return this == MORNING || this == HIGH_SUN || this == EVENING;
    }
}
