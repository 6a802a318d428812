package io.seamark.sst.screening;

import io.seamark.common.raster.Rasters;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the channel differences of one instrument's clear sky were in a pass, or in several. */
public final class RecentSky {
    public static final RecentSky UNKNOWN = new RecentSky(Map.of());

    private final Map<ChannelDifference, BlockMedians.Typical> values;

    RecentSky(Map<ChannelDifference, BlockMedians.Typical> values) {
        this.values = values;
    }

    public static RecentSky median(List<RecentSky> passes) {
        Map<ChannelDifference, BlockMedians.Typical> medians = new EnumMap<>(ChannelDifference.class);
        for (ChannelDifference kind : ChannelDifference.values()) {
            List<BlockMedians.Typical> known =
                    passes.stream().flatMap(pass -> pass.of(kind).stream()).toList();
            if (!known.isEmpty()) {
                medians.put(
                        kind,
                        new BlockMedians.Typical(
                                Rasters.median(known.stream().mapToDouble(BlockMedians.Typical::difference)),
                                Rasters.median(known.stream().mapToDouble(BlockMedians.Typical::t11))));
            }
        }
        return new RecentSky(medians);
    }

    Optional<BlockMedians.Typical> of(ChannelDifference kind) {
        return Optional.ofNullable(values.get(kind));
    }
}
