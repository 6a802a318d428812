package io.seamark.common.geo;

import io.seamark.common.failure.BadInputException;
import java.util.Locale;

/** How a region spaces its rows. Columns are always evenly spaced in longitude. */
public enum Projection {
    LATLON,
    /** Spherical Mercator, as web maps use it: cells are square on the ground. */
    MERCATOR;

    public static Projection parse(String text) {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "latlon" -> LATLON;
            case "mercator" -> MERCATOR;
            default -> throw new BadInputException("the projection is latlon or mercator, but got '" + text + "'");
        };
    }

    /** The map's northward coordinate, in degrees of longitude at the equator. */
    public double ordinate(double lat) {
        return this == LATLON ? lat : Math.toDegrees(Math.log(Math.tan(Math.toRadians(45 + lat / 2))));
    }

    public double latitude(double ordinate) {
        return this == LATLON ? ordinate : Math.toDegrees(Math.atan(Math.sinh(Math.toRadians(ordinate))));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
