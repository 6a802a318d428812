package io.seamark.composite;

import io.seamark.common.geo.Grid;
import io.seamark.common.geo.Position;
import io.seamark.common.geo.Sun;
import io.seamark.common.pass.Observation;
import io.seamark.common.pass.TimeSpan;
import io.seamark.common.product.Item;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/**
 * The passes from which one day's maps are made. Smooth fields mixed into sharp ones draw false fronts at every
 * cloud edge, so the maps take only the sharpest kind that the window has.
 *
 * @param all of that kind, in the reference's window
 * @param microwave in the composite's window, kept apart to fill the gaps of infrared maps
 */
record WindowPasses(Observation.Kind kind, List<Item> all, List<Item> recent, List<Item> microwave) {
    /** A pixel may have been seen this long before or after its pass's time. */
    private static final Duration SCAN = Duration.ofMinutes(20);

    /** Along each side of the region. */
    private static final int SAMPLES = 7;

    static WindowPasses choose(List<Item> passes, TimeSpan window) {
        Predicate<Item> isRecent = pass -> !pass.time().isBefore(window.start());
        Observation.Kind kind = passes.stream()
                .min(Comparator.comparing((Item pass) -> !isRecent.test(pass))
                        .thenComparing(pass -> pass.coverage() == 0)
                        .thenComparing(WindowPasses::kindOf))
                .map(WindowPasses::kindOf)
                .orElse(Observation.Kind.INFRARED);
        List<Item> all = passes.stream().filter(pass -> kindOf(pass) == kind).toList();
        List<Item> microwave = passes.stream()
                .filter(isRecent)
                .filter(pass -> kind == Observation.Kind.INFRARED && kindOf(pass) == Observation.Kind.MICROWAVE)
                .toList();
        return new WindowPasses(kind, all, all.stream().filter(isRecent).toList(), microwave);
    }

    /** These passes up to the window's last one that saw some of the region with the sun up, or with it down. */
    WindowPasses untilLastWithSun(boolean up) {
        int count = recent.size();
        while (count > 0 && !hasSun(recent.get(count - 1), up)) {
            count--;
        }
        return new WindowPasses(
                kind,
                count == 0 ? List.of() : all.subList(0, all.size() - recent.size() + count),
                recent.subList(0, count),
                List.of());
    }

    private static boolean hasSun(Item pass, boolean up) {
        Grid grid = pass.region().grid();
        TimeSpan span = pass.identity().span();
        for (Instant time = span.start().minus(SCAN); !time.isAfter(span.end().plus(SCAN)); time = time.plus(SCAN)) {
            Sun sun = Sun.at(time);
            for (int sample = 0; sample < SAMPLES * SAMPLES; sample++) {
                Position place = grid.position(
                        grid.width() * (sample % SAMPLES) / (SAMPLES - 1.0),
                        grid.height() * Math.floorDiv(sample, SAMPLES) / (SAMPLES - 1.0));
                if (sun.sinElevationAlong(place.lat()).applyAsDouble(sun.hourAngle(place.lon(), 0)) > 0 == up) {
                    return true;
                }
            }
        }
        return false;
    }

    private static Observation.Kind kindOf(Item pass) {
        return pass.requireObservation().kind();
    }

    /** What the maps lack. */
    List<String> notes(int referenceDays) {
        List<String> notes = new ArrayList<>();
        long days =
                all.stream().map(pass -> TimeSpan.dayOf(pass.time())).distinct().count();
        if (days < referenceDays) {
            notes.add("the reference has passes from " + days + " of its " + referenceDays + " days");
        }
        if (kind != Observation.Kind.INFRARED) {
            notes.add("made from " + kind.name().toLowerCase(Locale.ROOT) + " maps, for lack of infrared passes");
        }
        return notes;
    }
}
