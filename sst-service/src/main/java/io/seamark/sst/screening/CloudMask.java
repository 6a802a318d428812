package io.seamark.sst.screening;

import io.seamark.common.pass.PixelFlag;
import io.seamark.common.raster.Rasters;
import io.seamark.sst.pixels.Blocks;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** The screening of one pass of brightness temperatures: its tests, in their order. */
public final class CloudMask {
    static final int REJECTED =
            PixelFlag.CLOUD | PixelFlag.LAND.mask | PixelFlag.ICE.mask | PixelFlag.OUT_OF_RANGE.mask;

    /** What an error of 1.5 K in one channel can do to the SST. */
    private static final double LARGEST_OFFSET_KELVIN = 4.5;

    private static final int FEWEST_SURE_PIXELS = 30;
    private static final int MOST_SAMPLES = 20_000;
    /** The strongest sudden upwelling that is believed, in kelvin below the coldest guess. */
    private static final double LARGEST_UPWELLING_KELVIN = 10;
    /** A single channel can be wrong by this much. */
    private static final double SINGLE_CHANNEL_DOUBT_KELVIN = 2;

    /** This much colder than the sea within reach, or than the climatology, is a smooth deck of low cloud, or else a very strong front. */
    private static final double DECK_KELVIN = 4;

    private static final double DECK_REACH_KM = 100;

    private final Evidence seen;
    private final int[] flags;
    private final Blocks blocks;
    private final boolean[] iceEdge;
    private final ClearSkyTests clearSky;
    private final boolean[] doubtful;
    private final boolean[] besideCloud;

    /** Takes over flags that mark land, and pixels that are out of range. */
    public static CloudMask of(Evidence seen, int[] flags, RecentSky recent) {
        return new CloudMask(seen, flags, recent);
    }

    private CloudMask(Evidence seen, int[] flags, RecentSky recent) {
        this.seen = seen;
        this.flags = flags;
        blocks = Blocks.of(seen.swath());
        float[] coldestGuess = seen.guess().coldest().at(seen.swath());
        forEachMeasured(pixel -> flags[pixel] |= ThresholdTests.outer(seen, pixel));
        iceEdge = SeaIce.flag(seen, flags, coldestGuess, blocks);
        boolean[] sure = SurelyClear.among(seen, flags, coldestGuess);
        clearSky = new ClearSkyTests(seen, sure, blocks, recent);
        double offset = offsetFromGuess(sure);
        float[] suspicion = new float[flags.length];
        forEachMeasured(pixel -> {
            flags[pixel] |= (flags[pixel] & PixelFlag.ICE.mask) == 0 ? clearSky.flags(pixel, suspicion) : 0;
            flags[pixel] |=
                    (flags[pixel] & PixelFlag.ICE.mask) == 0 ? coldFlags(pixel, coldestGuess[pixel], offset) : 0;
        });
        doubtful = doubtDecks();
        besideCloud = TextureTests.apply(seen, flags, suspicion, blocks.km() / blocks.side());
    }

    private void forEachMeasured(IntConsumer test) {
        Rasters.forEachBand(flags.length, Rasters.BAND_CELLS, (first, end) -> {
            for (int pixel = first; pixel < end; pixel++) {
                if ((flags[pixel] & PixelFlag.LAND.mask) == 0 && !Float.isNaN(seen.retrieved()[pixel])) {
                    test.accept(pixel);
                }
            }
        });
    }

    /** How much warmer than the guess the whole pass reads, as a miscalibrated one does. Cloud can only lower it. */
    private double offsetFromGuess(boolean[] sure) {
        int[] pixels = IntStream.range(0, sure.length)
                .filter(pixel -> sure[pixel] && !isSingleChannel(pixel))
                .toArray();
        int stride = pixels.length / MOST_SAMPLES + 1;
        float[] departures = new float[pixels.length / stride];
        for (int i = 0; i < departures.length; i++) {
            departures[i] =
                    seen.retrieved()[pixels[i * stride]] - seen.at(seen.guess().kelvin(), pixels[i * stride]);
        }
        double offset = pixels.length < FEWEST_SURE_PIXELS ? Double.NaN : Rasters.quantile(departures, 0.6);
        return Double.isNaN(offset) ? 0 : Math.max(-LARGEST_OFFSET_KELVIN, Math.min(LARGEST_OFFSET_KELVIN, offset));
    }

    private double warmestOf(int pixel) {
        return seen.retrieved()[pixel] + (isSingleChannel(pixel) ? SINGLE_CHANNEL_DOUBT_KELVIN : 0);
    }

    private int coldFlags(int pixel, double coldestGuess, double offset) {
        double kelvin = warmestOf(pixel);
        // A pass that is warmer than the climatology says nothing of its coldest water.
        double deficit = coldestGuess - kelvin + (offset < 0 || seen.hasObservedGuess(pixel) ? offset : 0);
        boolean tooCold = deficit > seen.limit(seen.limits().belowGuess(), pixel)
                && !(deficit < LARGEST_UPWELLING_KELVIN && isClear(pixel) && clearSky.showsColdWater(pixel));
        return (kelvin < SeaIce.COLDEST_WATER_KELVIN ? PixelFlag.COLD_CLOUD.mask : 0)
                | (tooCold ? PixelFlag.COLDER_THAN_FIRST_GUESS.mask : 0);
    }

    /**
     * Low cloud shows at 4 um, in the visible by day, or against an observed guess. Where none of them can tell, a
     * pixel that may be such cloud is kept at low quality, and with a single channel it is not kept at all.
     */
    private boolean[] doubtDecks() {
        float[] t11 = seen.channels().t11();
        float[] warm = new float[blocks.count()];
        Rasters.forEachRow(warm.length, () -> new float[blocks.mostPixels()], (work, block) -> {
            int count = 0;
            for (int pixel : blocks.pixels(block)) {
                work[count] = t11[pixel];
                count += isClear(pixel) ? 1 : 0;
            }
            // Not the very warmest, which may be a sunlit shore that the land mask misses.
            warm[block] = count < blocks.side() ? Float.NaN : Rasters.select(work, 0, count, count - blocks.side());
        });
        float[] warmestNearby = blocks.largestWithin(warm, DECK_REACH_KM);
        boolean[] doubted = new boolean[flags.length];
        forEachMeasured(pixel -> {
            doubted[pixel] = isClear(pixel)
                    && !ThresholdTests.seesLowCloud(seen, pixel)
                    && !seen.hasObservedGuess(pixel)
                    && mayBeDeck(
                            warmestNearby[blocks.containing(pixel)] - t11[pixel],
                            seen.at(seen.guess().kelvin(), pixel) - warmestOf(pixel));
            flags[pixel] |= doubted[pixel] && isSingleChannel(pixel) ? PixelFlag.COLD_CLOUD.mask : 0;
        });
        return doubted;
    }

    /** The cold side of a lasting front is no colder than the climatology. */
    private static boolean mayBeDeck(double belowWarmestNearby, double belowClimatology) {
        return belowClimatology > DECK_KELVIN
                || (belowWarmestNearby > DECK_KELVIN && !(belowClimatology < DECK_KELVIN / 2));
    }

    public int flags(int pixel) {
        return flags[pixel];
    }

    private boolean isSingleChannel(int pixel) {
        return (flags[pixel] & PixelFlag.SINGLE_CHANNEL.mask) != 0;
    }

    public boolean isClear(int pixel) {
        return (flags[pixel] & REJECTED) == 0 && !Float.isNaN(seen.retrieved()[pixel]);
    }

    /** Clear, and fit for composites and currents. */
    public boolean isGood(int pixel) {
        return isClear(pixel) && !isSingleChannel(pixel) && !doubtful[pixel] && !iceEdge[pixel];
    }

    public boolean isBesideCloud(int pixel) {
        return besideCloud[pixel];
    }

    /** The smooth T11 - T12 of a clear sky; NaN if none was learned. */
    public float waterVapour(int pixel) {
        return clearSky.clearSplitWindow(pixel);
    }

    public Blocks blocks() {
        return blocks;
    }

    /** What later passes can learn from this one. */
    public RecentSky sky() {
        return clearSky.own();
    }

    /** The tests that could not run, in words. */
    public List<String> omissions() {
        return Omissions.of(seen, clearSky.hasLearned());
    }
}
