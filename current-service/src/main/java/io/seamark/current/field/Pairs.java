package io.seamark.current.field;

import io.seamark.current.field.Schedule.Pair;
import io.seamark.current.image.Pairing;
import io.seamark.current.image.WaterImage;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses which of a window's images are compared. */
final class Pairs {
    /** Passes are sparse if the usual pair is longer than this many times the shortest allowed. */
    private static final double SPARSE = 3;

    /** The share of the shortest interval down to which sparse passes are paired after all. */
    private static final double QUICKEST = 1 / 8.0;

    private Pairs() {}

    /** Polar orbiters come in bunches half a day apart, and only the passes of one bunch show a jet before it has sheared. */
    static List<Pair> of(List<WaterImage> images, Pairing pairing) {
        List<Pair> usual = new ArrayList<>();
        List<Pair> quick = new ArrayList<>();
        for (int later = 1; later < images.size(); later++) {
            Instant end = images.get(later).time();
            Function<Integer, Duration> interval =
                    earlier -> Duration.between(images.get(earlier).time(), end);
            List<Integer> partners = pairing.choose(
                    IntStream.range(0, later).boxed().toList(),
                    interval,
                    image -> images.get(image).clearShare());
            for (int earlier = 0; earlier < later; earlier++) {
                double hours = interval.apply(earlier).toSeconds() / 3600.0;
                if (partners.contains(earlier)) {
                    usual.add(new Pair(earlier, later, hours, false));
                } else if (hours >= QUICKEST * pairing.shortestHours() && hours < pairing.shortestHours()) {
                    quick.add(new Pair(earlier, later, hours, true));
                }
            }
        }
        return !usual.isEmpty() && Schedule.usualHours(usual) > SPARSE * pairing.shortestHours()
                ? Stream.concat(usual.stream(), quick.stream())
                        .sorted(Comparator.comparingInt(Pair::later))
                        .toList()
                : usual;
    }
}
