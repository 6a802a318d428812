package io.seamark.sst.retrieval;

import io.seamark.common.pass.Layer;
import io.seamark.common.pass.PixelFlag;
import io.seamark.common.pass.Swath;
import io.seamark.common.raster.Prefetch;
import io.seamark.common.raster.Rasters;
import io.seamark.sst.correction.CoolSkin;
import io.seamark.sst.guess.FirstGuess;
import io.seamark.sst.navigation.Navigation;
import io.seamark.sst.screening.Channels;
import io.seamark.sst.screening.CloudMask;
import io.seamark.sst.screening.Evidence;
import io.seamark.sst.screening.Illumination;
import io.seamark.sst.screening.RecentSky;
import io.seamark.sst.screening.SeaIce;
import io.seamark.sst.stripes.Destriping;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;

/** The steps from the brightness temperatures of one pass to its SST, in their order. */
public final class Retrieval {
    /** The largest stated error, in kelvin, of each quality from 5 down to 3. A split window usually earns 5. */
    private static final double[] LARGEST_ERROR_KELVIN = {0.7, 1, 1.5};

    private final Navigation navigation;
    private final PassEquations equations;
    private final CloudMask mask;
    private final PassEquations.ChannelDifferences differences;

    private Retrieval(
            Navigation navigation,
            PassEquations equations,
            CloudMask mask,
            PassEquations.ChannelDifferences differences) {
        this.navigation = navigation;
        this.equations = equations;
        this.mask = mask;
        this.differences = differences;
    }

    public static Retrieval of(Navigation placed, Instant time, Method method, FirstGuess guess, RecentSky recent) {
        Navigation destriped = method.destripe() ? destriped(placed) : placed;
        Swath swath = destriped.swath();
        Channels channels = Channels.of(swath);
        PassEquations equations = new PassEquations(
                method.coefficients().using(channels.present()),
                channels,
                Illumination.of(swath, time),
                guess.kelvin().at(swath));
        CloudMask mask = screen(destriped, equations, method, guess, recent);
        return new Retrieval(destriped, equations, mask, equations.smoothedOver(mask, method.smoothingPixels()));
    }

    private static Navigation destriped(Navigation placed) {
        Swath swath = placed.swath();
        if (!swath.layers().has(Layer.T12)) {
            return placed;
        }
        float[] t12 = swath.layers().get(Layer.T12);
        float[] corrected = Destriping.stripes(swath.layers().get(Layer.T11), t12, placed.land(), swath.width());
        for (int pixel = 0; pixel < t12.length; pixel++) {
            corrected[pixel] += t12[pixel];
        }
        return placed.showing(swath.layers().only(swath.layers().present()).put(Layer.T12, corrected));
    }

    private static CloudMask screen(
            Navigation placed, PassEquations equations, Method method, FirstGuess guess, RecentSky recent) {
        Channels channels = equations.channels();
        float[] retrieved = Rasters.empty(channels.size());

        int[] flags = new int[channels.size()];
        float[] zenith = placed.swath().layers().get(Layer.SATELLITE_ZENITH);
        Rasters.forEachBand(flags.length, Rasters.BAND_CELLS, (first, end) -> {
            for (int pixel = first; pixel < end; pixel++) {
                if (placed.land()[pixel] == 0 && !Float.isNaN(channels.t11()[pixel])) {

                    retrieved[pixel] = (float) equations.unsmoothed(pixel);
                }
                flags[pixel] = (placed.land()[pixel] > 0 ? PixelFlag.LAND.mask : 0)
                        | (equations.hasSplitWindow(pixel) ? 0 : PixelFlag.SINGLE_CHANNEL.mask)
                        | (Math.abs(zenith[pixel]) > method.largestZenith() ? PixelFlag.OUT_OF_RANGE.mask : 0);
            }
        });
        return CloudMask.of(
                new Evidence(placed.swath(), channels, equations.light(), method.limits(), guess, retrieved, pixel ->
                        (float) equations.windowOnly(pixel)),
                flags,
                recent);
    }

    public Pixel pixel(int pixel) {
        return equations.pixel(
                pixel,
                differences.split()[pixel],
                differences.below8()[pixel],
                differences.below112()[pixel]);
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
    public Coefficients coefficients() {
        return equations.coefficients();
    }

    /** The scene in its refined places, and destriped. */
    public Swath swath() {
        return navigation.swath();
    }

    public float[] sunElevation() {
        return equations.light().sun();
    }

    public float[] guess() {
        return equations.guess();
    }

    /** With no bias measured. */
    public Swath sst() {
        return sst(sunElevation -> 1);
    }

    /**
     * SST, its error, quality and flags, with the pixels' times and the satellite's zenith angle.
     *
     * @param remainingDoubt the share of the doubt about the set's bias that remains, by the sun's elevation
     */
    public Swath sst(DoubleUnaryOperator remainingDoubt) {
        // Noise makes water at freezing point read colder than water can be.
        double coldest = SeaIce.FREEZING_KELVIN - (coefficients().skin() ? CoolSkin.MEAN_KELVIN : 0);
        Swath swath = swath();
        float[] sst = Rasters.empty(equations.channels().size());
        float[] quality = new float[sst.length];
        float[] bits = new float[sst.length];
        float[] deviation = Rasters.empty(sst.length);
        float[] zenith = swath.layers().get(Layer.SATELLITE_ZENITH);
        Rasters.forEachBand(sst.length, Rasters.BAND_CELLS, (first, end) -> {
            for (float[] image : List.of(
                    equations.channels().t4(), differences.split(), guess(), sunElevation(), zenith, sst, deviation)) {
                Prefetch.range(image, first, end);
            }
            for (int pixel = first; pixel < end; pixel++) {
                if (mask.isClear(pixel)) {
                    Estimate estimate = coefficients().estimate(pixel(pixel));
                    sst[pixel] = (float) Math.max(coldest, estimate.kelvin());
                    deviation[pixel] = (float) estimate.error(remainingDoubt.applyAsDouble(sunElevation()[pixel]));
                }
                boolean measured = !Float.isNaN(equations.channels().t11()[pixel]);
                quality[pixel] = mask.isClear(pixel)
                        ? quality(pixel, zenith[pixel], sst[pixel], deviation[pixel])
                        : measured ? 1 : 0;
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

    private int quality(int pixel, double zenith, double kelvin, double error) {
        if (!isGood(pixel) || error > LARGEST_ERROR_KELVIN[2]) {
            return 2;
        }
        if (mask.isBesideCloud(pixel) || !(zenith < 65) || error > LARGEST_ERROR_KELVIN[1]) {
            return 3;
        }
        boolean doubted = zenith > 55
                || equations.light().glint()[pixel]
                || coefficients().isProvisionalAt(kelvin);
        return doubted || error > LARGEST_ERROR_KELVIN[0] ? 4 : 5;
    }
}
