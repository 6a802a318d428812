package io.seamark.current.image;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Chooses the earlier passes with which a pass is compared: a short interval for fast water, longer ones for slow. */
public record Pairing(double shortestHours, double longestHours, int perDoubling) {
    public Duration longest() {
        return Duration.ofSeconds(Math.round(longestHours * 3600));
    }

    /** The clearest pass in each step of the interval, longest first. The steps divide each doubling evenly. */
    public <T> List<T> choose(List<T> earlier, Function<T, Duration> interval, ToDoubleFunction<T> clearShare) {
        SortedMap<Integer, T> clearest = new TreeMap<>(Comparator.reverseOrder());
        for (T pass : earlier) {
            double hours = interval.apply(pass).toSeconds() / 3600.0;
            if (hours >= shortestHours && hours <= longestHours) {
                clearest.merge(
                        (int) (perDoubling * Math.log(hours / shortestHours) / Math.log(2)),
                        pass,
                        (held, other) ->
                                clearShare.applyAsDouble(other) > clearShare.applyAsDouble(held) ? other : held);
            }
        }
        return List.copyOf(clearest.values());
    }
}
