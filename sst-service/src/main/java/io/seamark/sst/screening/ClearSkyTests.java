package io.seamark.sst.screening;

import io.seamark.common.pass.PixelFlag;
import io.seamark.common.raster.Rasters;
import io.seamark.sst.pixels.Blocks;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Compares each pixel's channel differences with the learned ones, or with the tables where nothing was learned. */
final class ClearSkyTests {
    /** A pixel this near the learned value is excused by it from the tables' lower limits. */
    private static final float TABLE_MARGIN_KELVIN = 0.8f;

    /** Over colder water T11 - T12 does not rise, so this much is enough to show that the cold is cirrus. */
    private static final double COLD_WATER_RISE_KELVIN = 0.3;

    /** The other differences are noisier than 4 um by day, and raise no suspicion up to this share of their limits. */
    private static final float NOISE_SHARE = 0.4f;

    private final Evidence seen;
    private final Blocks blocks;
    private final Map<ChannelDifference, ClearSkyValues> learned = new EnumMap<>(ChannelDifference.class);

    ClearSkyTests(Evidence seen, boolean[] sure, Blocks blocks, RecentSky recent) {
        this.seen = seen;
        this.blocks = blocks;
        List<BlockMedians> medians = BlockMedians.of(
                seen,
                Arrays.stream(ChannelDifference.values())
                        .filter(kind -> seen.channels().has(kind.channel()))
                        .toList(),
                sure,
                blocks);
        ClearSkyValues.learn(medians, recent).forEach(values -> learned.put(values.medians.kind, values));
    }

    /** Adds to the flags of the open sea, and returns the largest share of a limit that each pixel reached. */
    float[] apply(int[] flags) {
        float[] suspicion = new float[flags.length];
        Rasters.forEachRow(blocks.height(), () -> new SeaRow(seen, blocks), (row, line) -> {
            row.gather(line, flags);
            learned.forEach((kind, values) -> values.compare(row, row.comparison(kind)));
            compareWithTables(row, flags);
            learned.keySet().forEach(kind -> flag(kind, row, departures(kind, row), flags, suspicion));
        });
        return suspicion;
    }

    /** Toward cloud, in kelvin. They count less where few clear pixels were near, and at a sharp front. Spoils the row's comparison. */
    private static float[] departures(ChannelDifference kind, SeaRow row) {
        SeaRow.Comparison comparison = row.comparison(kind);
        float[] departures = comparison.above();
        float[] doubt = comparison.doubt();
        float misregistration = kind.misregistrationPixels();
        kind.towardCloud(departures, comparison.warmer(), row.count);
        for (int i = 0; i < row.count; i++) {
            departures[i] = departures[i] / doubt[i] - misregistration * row.gradients[i];
        }
        return departures;
    }

    private void flag(ChannelDifference kind, SeaRow row, float[] departures, int[] flags, float[] suspicion) {
        float[] limits = kind.limit(seen.limits()).byElevations();
        char[] elevations = seen.light().elevations();
        float noise = kind == ChannelDifference.SUNLIT_4UM ? 0 : NOISE_SHARE;
        int flag = (kind == ChannelDifference.SUNLIT_4UM ? PixelFlag.BRIGHT_CLOUD : PixelFlag.CIRRUS_OR_FOG).mask;
        for (int i = 0; i < row.count; i++) {
            int pixel = row.pixels[i];
            float share = departures[i] / limits[elevations[pixel]];
            if (share > noise) {
                suspicion[pixel] = Math.max(suspicion[pixel], share - noise);
                flags[pixel] |= share > 1 ? flag : 0;
            }
        }
    }

    private void compareWithTables(SeaRow row, int[] flags) {
        float[] split = row.comparison(ChannelDifference.SPLIT_WINDOW).above();
        float[] dark = row.comparison(ChannelDifference.DARK_4UM).above();
        float misregistration = ChannelDifference.SPLIT_WINDOW.misregistrationPixels();
        for (int i = 0; i < row.count; i++) {
            int pixel = row.pixels[i];
            float margin = TABLE_MARGIN_KELVIN + misregistration * row.gradients[i];
            if ((Float.isNaN(split[i]) && ThresholdTests.aboveCirrusTable(seen, pixel) > 0)
                    || (!(split[i] > -margin) && ThresholdTests.belowSmallestDifference(seen, pixel) > 0)
                    || (!(dark[i] > -TABLE_MARGIN_KELVIN) && ThresholdTests.beyondFogTable(seen, pixel) > 0)) {
                flags[pixel] |= PixelFlag.CIRRUS_OR_FOG.mask;
            }
        }
    }

    /** Whether the channels of a pixel that passed the tests show that its cold is the water's. */
    boolean showsColdWater(int pixel) {
        ClearSkyValues values = learned.get(ChannelDifference.SPLIT_WINDOW);
        return values != null
                && ThresholdTests.seesLowCloud(seen, pixel)
                && seen.difference(ChannelDifference.SPLIT_WINDOW, pixel) - values.ofBlock(blocks.containing(pixel))
                        < COLD_WATER_RISE_KELVIN;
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
