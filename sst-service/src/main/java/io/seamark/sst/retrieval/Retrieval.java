package io.seamark.sst.retrieval;

import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Layers;
import io.seamark.common.pass.PixelFlag;
import io.seamark.common.pass.Swath;
import io.seamark.common.raster.Gaussian;
import io.seamark.common.raster.Rasters;
import io.seamark.sst.guess.FirstGuess;
import io.seamark.sst.navigation.Navigation;
import io.seamark.sst.screening.Channels;
import io.seamark.sst.screening.CloudMask;
import io.seamark.sst.screening.Evidence;
import io.seamark.sst.screening.Illumination;
import io.seamark.sst.screening.RecentSky;
import io.seamark.sst.screening.SeaIce;
import io.seamark.sst.screening.Table;
import io.seamark.sst.stripes.Destriping;
import java.time.Instant;
import java.util.List;
import java.util.Set;

/** The steps from the brightness temperatures of one pass to its SST, in their order. */
public final class Retrieval {
    /** Without 12 um the air's moisture is taken as typical for the temperature. That can be wrong by a kelvin or two. */
    private static final Table TYPICAL_DIFFERENCE =
            new Table(List.of(0.0), List.of(275.0, 290.0, 296.0), List.of(List.of(0.4, 1.2, 2.5)));

    private final Navigation navigation;
    private final CoefficientSet coefficients;
    private final Channels channels;
    private final Illumination light;
    private final float[] guess;
    private final CloudMask mask;

    /** T11 less the channels at 12, 8.6 and 11.2 um, smoothed over the clear sea. */
    private final float[] difference;

    private final float[] difference8;
    private final float[] difference112;

    /** Destripes the scene's own arrays, and screens it. */
    public static Retrieval of(Navigation placed, Instant time, Method method, FirstGuess guess, RecentSky recent) {
        Layers layers = placed.swath().layers();
        if (method.destripe() && layers.has(Layer.T12)) {
            float[] t12 = layers.get(Layer.T12);
            float[] stripes = Destriping.stripes(
                    layers.get(Layer.T11), t12, placed.land(), placed.swath().width());
            for (int pixel = 0; pixel < t12.length; pixel++) {
                t12[pixel] += stripes[pixel];
            }
        }
        return new Retrieval(placed, time, method, guess, recent);
    }

    private Retrieval(Navigation navigation, Instant time, Method method, FirstGuess firstGuess, RecentSky recent) {
        this.navigation = navigation;
        channels = Channels.of(navigation.swath());
        coefficients = method.coefficients().using(channels.present());
        light = Illumination.of(navigation.swath(), time);
        guess = firstGuess.kelvin().at(navigation.swath());
        mask = screen(method, firstGuess, recent);
        difference = smoothedDifference(Layer.T12, channels.t12(), method.smoothingPixels());
        difference8 = smoothedDifference(Layer.T8, channels.t8(), method.smoothingPixels());
        difference112 = smoothedDifference(Layer.T112, channels.t112(), method.smoothingPixels());
    }

    private CloudMask screen(Method method, FirstGuess firstGuess, RecentSky recent) {
        float[] retrieved = Rasters.empty(channels.size());
        float[] windowOnly = Rasters.empty(channels.size());
        int[] flags = new int[channels.size()];
        float[] zenith = swath().layers().get(Layer.SATELLITE_ZENITH);
        Rasters.forEachBand(flags.length, Rasters.BAND_CELLS, (first, end) -> {
            for (int pixel = first; pixel < end; pixel++) {
                float t11 = channels.t11()[pixel];
                boolean single = Float.isNaN(channels.t12()[pixel]);
                if (navigation.land()[pixel] == 0 && !Float.isNaN(t11)) {
                    windowOnly[pixel] = (float) windowOnly(pixel);
                    retrieved[pixel] = single
                            ? windowOnly[pixel]
                            : (float) coefficients.kelvin(pixel(
                                    pixel,
                                    t11 - channels.t12()[pixel],
                                    t11 - channels.t8()[pixel],
                                    t11 - channels.t112()[pixel]));
                }
                flags[pixel] = (navigation.land()[pixel] > 0 ? PixelFlag.LAND.mask : 0)
                        | (single ? PixelFlag.SINGLE_CHANNEL.mask : 0)
                        | (Math.abs(zenith[pixel]) > method.largestZenith() ? PixelFlag.OUT_OF_RANGE.mask : 0);
            }
        });
        return CloudMask.of(
                new Evidence(swath(), channels, light, method.limits(), firstGuess, retrieved, windowOnly),
                flags,
                recent);
    }

    /** Moisture varies slowly, and the equations multiply the noise of a difference by two or three. */
    private float[] smoothedDifference(Layer layer, float[] other, double sigmaPixels) {
        if (!channels.has(layer)) {
            return other;
        }
        float[] measured = new float[other.length];
        for (int pixel = 0; pixel < measured.length; pixel++) {
            measured[pixel] = mask.isClear(pixel) ? channels.t11()[pixel] - other[pixel] : Float.NaN;
        }
        return sigmaPixels > 0 ? Gaussian.smooth(measured, channels.width(), sigmaPixels) : measured;
    }

    private double windowOnly(int pixel) {
        double t11 = channels.t11()[pixel];
        double secant = light.secant(pixel);
        return coefficients
                .mcsst()
                .day()
                .kelvin(new Pixel(
                        t11, TYPICAL_DIFFERENCE.at(0, t11) * Math.sqrt(secant), Double.NaN, secant - 1, Double.NaN, 0));
    }

    private Pixel pixel(int pixel, double split, double below8, double below112) {
        return new Pixel(
                channels.t11()[pixel],
                split,
                channels.t4()[pixel],
                light.secant(pixel) - 1,
                guess[pixel],
                light.sun()[pixel],
                below8,
                below112);
    }

    public Pixel pixel(int pixel) {
        return pixel(pixel, difference[pixel], difference8[pixel], difference112[pixel]);
    }

    /** Clear, and of quality 3 or better. */
    public boolean isGood(int pixel) {
        return mask.isGood(pixel);
    }

    public Navigation navigation() {
        return navigation;
    }

    public CloudMask mask() {
        return mask;
    }

    /** Those that suit the channels of this pass. */
    public CoefficientSet coefficients() {
        return coefficients;
    }

    /** The scene in its refined places, and destriped. */
    public Swath swath() {
        return navigation.swath();
    }

    public float[] sunElevation() {
        return light.sun();
    }

    public float[] guess() {
        return guess;
    }

    /** SST, quality and flags, with the pixels' times and the satellite's zenith angle. */
    public Swath sst() {
        Swath swath = swath();
        float[] sst = Rasters.empty(channels.size());
        float[] quality = new float[sst.length];
        float[] bits = new float[sst.length];
        float[] deviation = Rasters.empty(sst.length);
        float[] zenith = swath.layers().get(Layer.SATELLITE_ZENITH);
        Rasters.forEachBand(sst.length, Rasters.BAND_CELLS, (first, end) -> {
            for (int pixel = first; pixel < end; pixel++) {
                if (mask.isClear(pixel)) {
                    boolean single = Float.isNaN(difference[pixel]);
                    // Noise makes water at freezing point read colder than water can be.
                    sst[pixel] = (float) Math.max(
                            SeaIce.FREEZING_KELVIN, single ? windowOnly(pixel) : coefficients.kelvin(pixel(pixel)));
                    deviation[pixel] = single ? Float.NaN : (float) coefficients.scatter();
                }
                boolean measured = !Float.isNaN(channels.t11()[pixel]);
                quality[pixel] = mask.isClear(pixel) ? quality(pixel, zenith[pixel], sst[pixel]) : measured ? 1 : 0;
                bits[pixel] = measured ? mask.flags(pixel) : 0;
            }
        });
        return new Swath(
                swath.width(),
                swath.lon(),
                swath.lat(),
                swath.layers()
                        .only(Set.of(Layer.TIME_OFFSET, Layer.SATELLITE_ZENITH))
                        .put(Layer.SST, sst)
                        .put(Layer.QUALITY, quality)
                        .put(Layer.FLAGS, bits)
                        .put(Layer.SSES_DEVIATION, deviation));
    }

    private int quality(int pixel, double zenith, double kelvin) {
        if (!isGood(pixel)) {
            return 2;
        }
        if (mask.isBesideCloud(pixel) || !(zenith < 65)) {
            return 3;
        }
        return zenith > 55 || light.glint()[pixel] || coefficients.isProvisionalAt(kelvin) ? 4 : 5;
    }
}
