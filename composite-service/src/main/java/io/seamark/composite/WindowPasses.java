package io.seamark.composite;

import io.seamark.common.pass.Observation;
import io.seamark.common.pass.TimeSpan;
import io.seamark.common.product.Item;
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
