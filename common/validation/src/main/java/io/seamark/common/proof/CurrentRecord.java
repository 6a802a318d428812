package io.seamark.common.proof;

import io.seamark.common.geo.Position;
import io.seamark.common.insitu.Fix;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The currents that one platform measured or drifted with, each holding for a stretch of time. */
public record CurrentRecord(String id, Kind kind, List<Leg> legs) {
    /** Where the currents come from. */
    public enum Kind {
        /** From a platform's places alone. */
        DRIFT,
        MEASURED,
        /** Too few measurements to average the tide away. */
        SNAPSHOT;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** From one epoch second to another, at its middle place, in m/s. */
    record Leg(long start, long end, Position place, double u, double v) {
        double middle() {
            return (start + end) / 2.0;
        }

        double overlap(long from, long to) {
            return (double) Math.max(0, Math.min(end, to) - Math.max(start, from));
        }
    }

    /** Across a longer silence a drifter's path is not known. */
    private static final long LONGEST_LEG_SECONDS = 13 * 3600;

    /** Over a shorter time, the error of the places outweighs the drift. */
    private static final long SHORTEST_LEG_SECONDS = 1500;

    private static final long DAY_SECONDS = 86_400;
    private static final long LONE_SECONDS = 3600;

    /** A platform that is faster than this on more than a twentieth of its legs is under way, in m/s. */
    private static final double UNDER_WAY = 3;

    /** One that never gets further than this from its first place is moored or aground. */
    private static final double MOORED_M = 5000;

    /** The share of a period that a record must cover. */
    private static final double COVERED = 0.75;

    /** Ships and moorings that give only their places are left out. */
    public static List<CurrentRecord> of(Collection<Fix> fixes) {
        Map<String, List<Fix>> measuring = new TreeMap<>();
        List<CurrentRecord> records = new ArrayList<>();
        fixes.stream()
                .distinct()
                .collect(Collectors.groupingBy(Fix::id, TreeMap::new, Collectors.toList()))
                .forEach((id, own) -> {
                    List<Fix> flowing = own.stream().filter(Fix::hasCurrent).toList();
                    if (flowing.isEmpty()) {
                        drift(id, own).ifPresent(records::add);
                    }
                    // A radar is in many places at once. Each of its cells is one record, whatever its files are
                    // called.
                    boolean isMap =
                            2 * flowing.stream().map(Fix::time).distinct().count() <= flowing.size()
                                    && flowing.stream()
                                                    .map(Fix::position)
                                                    .distinct()
                                                    .count()
                                            > 1;
                    flowing.forEach(fix -> measuring
                            .computeIfAbsent(
                                    isMap
                                            ? fix.position().lat() + " "
                                                    + fix.position().lon()
                                            : id,
                                    key -> new ArrayList<>())
                            .add(fix));
                });
        measuring.forEach((id, own) -> records.add(measured(id, own)));
        return records;
    }

    private static List<Fix> inOrder(List<Fix> fixes) {
        return fixes.stream().sorted(Comparator.comparing(Fix::time)).toList();
    }

    private static Optional<CurrentRecord> drift(String id, List<Fix> fixes) {
        List<Fix> track = inOrder(fixes);
        List<Leg> legs = new ArrayList<>();
        Fix from = track.get(0);
        for (Fix to : track) {
            long start = from.time().getEpochSecond();
            long seconds = to.time().getEpochSecond() - start;
            if (seconds >= SHORTEST_LEG_SECONDS) {
                double east = from.position().eastM(to.position());
                double north = from.position().northM(to.position());
                if (seconds <= LONGEST_LEG_SECONDS) {
                    legs.add(new Leg(
                            start,
                            start + seconds,
                            from.position().moved(east / 2, north / 2),
                            east / seconds,
                            north / seconds));
                }
                from = to;
            }
        }
        List<Leg> adrift = legs.stream()
                .filter(leg -> Math.hypot(leg.u(), leg.v()) <= UNDER_WAY)
                .toList();
        boolean moored = track.stream()
                .allMatch(fix -> fix.position().distanceM(track.get(0).position()) < MOORED_M);
        return moored || adrift.isEmpty() || adrift.size() < 0.95 * legs.size()
                ? Optional.empty()
                : Optional.of(new CurrentRecord(id, Kind.DRIFT, adrift));
    }

    /** Each measurement stands for the record's usual interval, so daily means fill their days. */
    private static CurrentRecord measured(String id, List<Fix> fixes) {
        List<Fix> series = inOrder(fixes);
        long[] seconds = series.stream()
                .mapToLong(fix -> fix.time().getEpochSecond())
                .distinct()
                .toArray();
        long[] intervals = IntStream.range(1, seconds.length)
                .mapToLong(i -> seconds[i] - seconds[i - 1])
                .sorted()
                .toArray();
        long usual =
                intervals.length == 0 ? LONE_SECONDS : Math.min(DAY_SECONDS, intervals[(intervals.length - 1) / 2]);
        List<Leg> legs = series.stream()
                .map(fix -> {
                    long start = fix.time().getEpochSecond() - usual / 2;
                    return new Leg(start, start + usual, fix.position(), fix.u(), fix.v());
                })
                .toList();
        boolean brief = seconds[seconds.length - 1] - seconds[0] + usual < COVERED * DAY_SECONDS;
        return new CurrentRecord(id, brief ? Kind.SNAPSHOT : Kind.MEASURED, legs);
    }

    /** The legs in a period; none unless they cover most of it. A snapshot need only lie in it. */
    List<Leg> during(long from, long to) {
        int low = 0;
        for (int high = legs.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (legs.get(middle).end() <= from) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        List<Leg> within = legs.subList(low, legs.size()).stream()
                .takeWhile(leg -> leg.start() < to)
                .toList();
        return kind == Kind.SNAPSHOT
                        || within.stream()
                                        .mapToDouble(leg -> leg.overlap(from, to))
                                        .sum()
                                >= COVERED * (to - from)
                ? within
                : List.of();
    }
}
