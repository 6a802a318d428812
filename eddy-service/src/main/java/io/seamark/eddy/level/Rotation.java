package io.seamark.eddy.level;

import java.util.Locale;

/** The sense in which an eddy turns. A cyclone turns with the Earth: anticlockwise in the north. */
public enum Rotation {
    CYCLONIC,
    ANTICYCLONIC,
    UNKNOWN;

    public static Rotation of(double anticlockwiseSpeed, double lat) {
        return anticlockwiseSpeed * lat > 0 ? CYCLONIC : ANTICYCLONIC;
    }

    public boolean contradicts(Rotation other) {
        return this != other && this != UNKNOWN && other != UNKNOWN;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
