package io.seamark.sst.screening;

import io.seamark.common.pass.PixelFlag;
import io.seamark.sst.pixels.Blocks;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Compares each pixel's channel differences with the learned ones, or with the tables where nothing was learned. */
final class ClearSkyTests {
    /** A pixel this near the learned value is excused by it from the tables' lower limits. */
    private static final double TABLE_MARGIN_KELVIN = 0.8;

    /** Over colder water T11 - T12 does not rise, so this much is enough to show that the cold is cirrus. */
    private static final double COLD_WATER_RISE_KELVIN = 0.3;

    /** The other differences are noisier than 4 um by day, and raise no suspicion up to this share of their limits. */
    private static final double NOISE_SHARE = 0.4;

    private final Evidence seen;
    private final Blocks blocks;
    private final Map<ChannelDifference, ClearSkyValues> learned = new EnumMap<>(ChannelDifference.class);

    /** The same, for the loop over all pixels. */
    private final ClearSkyValues[] inOrder;

    ClearSkyTests(Evidence seen, boolean[] sure, Blocks blocks, RecentSky recent) {
        this.seen = seen;
        this.blocks = blocks;
        List<BlockMedians> medians = Arrays.stream(ChannelDifference.values())
                .filter(kind -> seen.channels().has(kind.channel()))
                .map(kind -> new BlockMedians(seen, kind, sure, blocks))
                .toList();
        ClearSkyValues.learn(medians, recent).forEach(values -> learned.put(values.medians.kind, values));
        inOrder = learned.values().toArray(ClearSkyValues[]::new);
    }

    /** Also notes the largest share of a limit that the pixel reached. */
    int flags(int pixel, float[] suspicion) {
        int block = blocks.containing(pixel);
        double gradient = seen.channels().gradient(pixel);
        int flags = failsTables(pixel, block, gradient) ? PixelFlag.CIRRUS_OR_FOG.mask : 0;
        for (ClearSkyValues values : inOrder) {
            ChannelDifference kind = values.medians.kind;
            double departure = values.departure(
                            block, seen.difference(kind, pixel), seen.channels().t11()[pixel])
                    - kind.misregistrationPixels() * gradient;
            double share = departure > 0 ? departure / seen.limit(kind.limit(seen.limits()), pixel) : 0;
            double sign = kind == ChannelDifference.SUNLIT_4UM ? share : share - NOISE_SHARE;
            suspicion[pixel] = sign > suspicion[pixel] ? (float) sign : suspicion[pixel];
            if (share > 1) {
                flags |= (kind == ChannelDifference.SUNLIT_4UM ? PixelFlag.BRIGHT_CLOUD : PixelFlag.CIRRUS_OR_FOG).mask;
            }
        }
        return flags;
    }

    private boolean failsTables(int pixel, int block, double gradient) {
        double split = aboveClear(ChannelDifference.SPLIT_WINDOW, pixel, block);
        double margin = TABLE_MARGIN_KELVIN + ChannelDifference.SPLIT_WINDOW.misregistrationPixels() * gradient;
        double dark = aboveClear(ChannelDifference.DARK_4UM, pixel, block);
        return (Double.isNaN(split) && ThresholdTests.aboveCirrusTable(seen, pixel) > 0)
                || (!(split > -margin) && ThresholdTests.belowSmallestDifference(seen, pixel) > 0)
                || (!(dark > -TABLE_MARGIN_KELVIN) && ThresholdTests.beyondFogTable(seen, pixel) > 0);
    }

    private double aboveClear(ChannelDifference kind, int pixel, int block) {
        ClearSkyValues values = learned.get(kind);
        return values == null ? Double.NaN : seen.difference(kind, pixel) - values.ofBlock(block);
    }

    /** Whether the channels of a pixel that passed the tests show that its cold is the water's. */
    boolean showsColdWater(int pixel) {
        return ThresholdTests.seesLowCloud(seen, pixel)
                && aboveClear(ChannelDifference.SPLIT_WINDOW, pixel, blocks.containing(pixel)) < COLD_WATER_RISE_KELVIN;
    }

    /** The smooth T11 - T12 of a clear sky, which measures the water vapour along the line of sight. */
    float clearSplitWindow(int pixel) {
        ClearSkyValues values = learned.get(ChannelDifference.SPLIT_WINDOW);
        return values == null ? Float.NaN : values.atPixel(pixel);
    }

    boolean hasLearned() {
        return !learned.isEmpty();
    }

    RecentSky own() {
        Map<ChannelDifference, BlockMedians.Typical> own = new EnumMap<>(ChannelDifference.class);
        learned.forEach((kind, values) -> values.medians.typical().ifPresent(typical -> own.put(kind, typical)));
        return new RecentSky(own);
    }
}
