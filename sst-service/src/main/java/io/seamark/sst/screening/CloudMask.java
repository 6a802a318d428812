package io.seamark.sst.screening;

import io.seamark.common.pass.PixelFlag;
import io.seamark.common.raster.Rasters;
import io.seamark.sst.pixels.Blocks;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** The screening of one pass of brightness temperatures: its tests, in their order. */
public final class CloudMask {
    static final int REJECTED =
            PixelFlag.CLOUD | PixelFlag.LAND.mask | PixelFlag.ICE.mask | PixelFlag.OUT_OF_RANGE.mask;

    private static final int NO_OPEN_SEA = PixelFlag.LAND.mask | PixelFlag.ICE.mask;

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
        inBands(this::flagByTables);
        iceEdge = SeaIce.flag(seen, flags, coldestGuess, blocks);
        boolean[] sure = SurelyClear.among(seen, flags, coldestGuess);
        clearSky = new ClearSkyTests(seen, sure, blocks, recent);
        double offset = offsetFromGuess(sure);
        float[] suspicion = clearSky.apply(flags);
        inBands((first, end) -> flagCold(first, end, coldestGuess, offset));
        doubtful = doubtDecks();
        besideCloud = TextureTests.apply(seen, flags, suspicion, blocks.km() / blocks.side());
    }

    private void inBands(Rasters.Band test) {
        Rasters.forEachBand(flags.length, Rasters.BAND_CELLS, test);
    }

    /** Measured, and flagged neither as land nor as ice. */
    static boolean isOpenSea(Evidence seen, int[] flags, int pixel) {
        return (flags[pixel] & NO_OPEN_SEA) == 0 && !Float.isNaN(seen.retrieved()[pixel]);
    }

    private void flagByTables(int first, int end) {
        seen.prefetch(first, end);
        for (int pixel = first; pixel < end; pixel++) {
            if (isOpenSea(seen, flags, pixel)) {
                flags[pixel] |= ThresholdTests.outer(seen, pixel);
            }
        }
    }

    /** How much warmer than the guess the whole pass reads, as a miscalibrated one does. Cloud can only lower it. */
    private double offsetFromGuess(boolean[] sure) {
        int[] counts = new int[blocks.height()];
        Rasters.forEachRow(counts.length, row -> counts[row] = countSure(sure, row));
        Arrays.parallelPrefix(counts, Integer::sum);
        int count = counts[counts.length - 1];
        int stride = count / MOST_SAMPLES + 1;
        float[] departures = new float[count / stride];
        Rasters.forEachRow(counts.length, row -> {
            int passed = row == 0 ? 0 : counts[row - 1];
            int taken = (passed + stride - 1) / stride;
            for (int pixel = row * blocks.width(); pixel < (row + 1) * blocks.width(); pixel++) {
                if (sure[pixel] && !isSingleChannel(pixel) && passed++ == taken * stride && taken < departures.length) {
                    departures[taken++] =
                            seen.retrieved()[pixel] - seen.at(seen.guess().kelvin(), pixel);
                }
            }
        });
        double offset = count < FEWEST_SURE_PIXELS ? Double.NaN : Rasters.quantile(departures, 0.6);
        return Double.isNaN(offset) ? 0 : Math.max(-LARGEST_OFFSET_KELVIN, Math.min(LARGEST_OFFSET_KELVIN, offset));
    }

    private int countSure(boolean[] sure, int row) {
        int count = 0;
        for (int pixel = row * blocks.width(); pixel < (row + 1) * blocks.width(); pixel++) {
            count += sure[pixel] && !isSingleChannel(pixel) ? 1 : 0;
        }
        return count;
    }

    private double warmestOf(int pixel) {
        return seen.retrieved()[pixel] + (isSingleChannel(pixel) ? SINGLE_CHANNEL_DOUBT_KELVIN : 0);
    }

    private void flagCold(int first, int end, float[] coldestGuess, double offset) {
        for (int pixel = first; pixel < end; pixel++) {
            if (isOpenSea(seen, flags, pixel)) {
                double kelvin = warmestOf(pixel);
                double deficit = coldestGuess[pixel] - kelvin;
                boolean tooCold = isTooCold(pixel, deficit + offset);
                // A pass that is warmer than the climatology says nothing of its coldest water.
                if (offset > 0 && tooCold && !isTooCold(pixel, deficit)) {
                    tooCold = seen.hasObservedGuess(pixel);
                }
                flags[pixel] |= (kelvin < SeaIce.COLDEST_WATER_KELVIN ? PixelFlag.COLD_CLOUD.mask : 0)
                        | (tooCold ? PixelFlag.COLDER_THAN_FIRST_GUESS.mask : 0);
            }
        }
    }

    private boolean isTooCold(int pixel, double deficit) {
        return deficit > seen.limit(seen.limits().belowGuess(), pixel)
                && !(deficit < LARGEST_UPWELLING_KELVIN && isClear(pixel) && clearSky.showsColdWater(pixel));
    }

    /**
     * Low cloud shows at 4 um, in the visible by day, or against an observed guess. Where none of them can tell, a
     * pixel that may be such cloud is kept at low quality, and with a single channel it is not kept at all.
     */
    private boolean[] doubtDecks() {
        boolean[] doubted = new boolean[flags.length];
        AtomicBoolean anyUntested = new AtomicBoolean();
        inBands((first, end) -> {
            boolean any = false;
            for (int pixel = first; pixel < end; pixel++) {
                doubted[pixel] =
                        isClear(pixel) && !ThresholdTests.seesLowCloud(seen, pixel) && !seen.hasObservedGuess(pixel);
                any |= doubted[pixel];
            }
            anyUntested.compareAndSet(false, any);
        });
        if (anyUntested.get()) {
            float[] warmestNearby = blocks.largestWithin(warmOfBlocks(), DECK_REACH_KM);
            inBands((first, end) -> keepDoubtOnDecks(first, end, doubted, warmestNearby));
        }
        return doubted;
    }

    private float[] warmOfBlocks() {
        float[] warm = new float[blocks.count()];
        Rasters.forEachRow(warm.length, () -> new float[blocks.mostPixels()], (work, block) -> {
            int count = 0;
            for (int pixel : blocks.pixels(block)) {
                work[count] = seen.channels().t11()[pixel];
                count += isClear(pixel) ? 1 : 0;
            }
            // Not the very warmest, which may be a sunlit shore that the land mask misses.
            warm[block] = count < blocks.side() ? Float.NaN : Rasters.select(work, 0, count, count - blocks.side());
        });
        return warm;
    }

    private void keepDoubtOnDecks(int first, int end, boolean[] doubted, float[] warmestNearby) {
        for (int pixel = first; pixel < end; pixel++) {
            doubted[pixel] = doubted[pixel]
                    && mayBeDeck(
                            warmestNearby[blocks.containing(pixel)]
                                    - seen.channels().t11()[pixel],
                            seen.at(seen.guess().kelvin(), pixel) - warmestOf(pixel));
            flags[pixel] |= doubted[pixel] && isSingleChannel(pixel) ? PixelFlag.COLD_CLOUD.mask : 0;
        }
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
