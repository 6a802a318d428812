package io.seamark.sst.screening;

import io.seamark.common.pass.Layer;

/** The differences between channels whose clear-sky values are learned. Cloud raises each; fog at night lowers one. */
public enum ChannelDifference {
    /** T11 - T12, which thin cirrus raises. */
    SPLIT_WINDOW,
    /** T11.2 - T12.4, likewise. */
    SECOND_SPLIT_WINDOW,
    /** T8.6 - T11, which ice cloud raises. */
    ICE_CLOUD,
    /** T4 - T11 by day and outside glint, when cloud reflects the sun. */
    SUNLIT_4UM,
    /** T4 - T11 at night. */
    DARK_4UM;

    /** Between these elevations of the sun, what low cloud reflects at 4 um cancels what it fails to emit. */
    static final double DARK_DEGREES = -3;

    static final double SUNLIT_DEGREES = 5;

    /** By how much at most a clear sky's differences rise for each kelvin that the sea is warmer. T8.6 - T11 falls. */
    static final double RISE_PER_KELVIN = 0.15;

    /** What is left of a departure from a clear sky when a warmer or colder sea has explained its part, which keeps fronts. */
    float towardCloud(float departure, float warmerKelvin) {
        return towardCloud(departure, rise() * warmerKelvin, fallAllowed());
    }

    /** The same for the first of some departures, in their place. */
    void towardCloud(float[] departures, float[] warmerKelvin, int count) {
        float rise = rise();
        float fallAllowed = fallAllowed();
        for (int i = 0; i < count; i++) {
            departures[i] = towardCloud(departures[i], rise * warmerKelvin[i], fallAllowed);
        }
    }

    private static float towardCloud(float departure, float explained, float fallAllowed) {
        return Math.max(departure - Math.max(0, explained), Math.min(0, explained) - departure - fallAllowed);
    }

    private float rise() {
        return (float) (this == ICE_CLOUD ? -RISE_PER_KELVIN / 2 : RISE_PER_KELVIN);
    }

    private float fallAllowed() {
        return this == DARK_4UM ? 0 : Float.POSITIVE_INFINITY;
    }

    /** NaN where a channel is missing, or the light is wrong. */
    float at(Channels channels, Illumination light, int pixel) {
        return isInItsLight(light, pixel) ? first(channels)[pixel] - second(channels)[pixel] : Float.NaN;
    }

    /** The same at the first of some pixels. */
    void at(Channels channels, Illumination light, int[] pixels, int count, float[] into) {
        float[] first = first(channels);
        float[] second = second(channels);
        for (int i = 0; i < count; i++) {
            into[i] = first[pixels[i]] - second[pixels[i]];
        }
        if (this == DARK_4UM || this == SUNLIT_4UM) {
            for (int i = 0; i < count; i++) {
                if (!isInItsLight(light, pixels[i])) {
                    into[i] = Float.NaN;
                }
            }
        }
    }

    // Unlike a switch, these comparisons cost nothing where the JIT knows the kind.
    private float[] first(Channels channels) {
        return this == SPLIT_WINDOW
                ? channels.t11()
                : this == SECOND_SPLIT_WINDOW ? channels.t112() : this == ICE_CLOUD ? channels.t8() : channels.t4();
    }

    private float[] second(Channels channels) {
        return this == SPLIT_WINDOW || this == SECOND_SPLIT_WINDOW ? channels.t12() : channels.t11();
    }

    private boolean isInItsLight(Illumination light, int pixel) {
        return this == DARK_4UM
                ? light.sun()[pixel] < DARK_DEGREES
                : this != SUNLIT_4UM || (light.sun()[pixel] > SUNLIT_DEGREES && !light.glint()[pixel]);
    }

    /** The one that an imager may lack. */
    Layer channel() {
        return switch (this) {
            case SPLIT_WINDOW -> Layer.T12;
            case SECOND_SPLIT_WINDOW -> Layer.T112;
            case ICE_CLOUD -> Layer.T8;
            case SUNLIT_4UM, DARK_4UM -> Layer.T4;
        };
    }

    /** Channels never look at quite the same spot, which shows in their difference at a sharp front. */
    float misregistrationPixels() {
        return this == SUNLIT_4UM || this == DARK_4UM ? 0.1f : 0.4f;
    }

    Table limit(CloudLimits limits) {
        return switch (this) {
            case SPLIT_WINDOW, SECOND_SPLIT_WINDOW -> limits.differenceRise();
            case ICE_CLOUD -> limits.departure8um();
            case SUNLIT_4UM, DARK_4UM -> limits.departure4um();
        };
    }
}
