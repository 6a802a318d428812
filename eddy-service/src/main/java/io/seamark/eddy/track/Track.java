package io.seamark.eddy.track;

import io.seamark.eddy.level.Rotation;
import java.util.List;
import java.util.stream.Stream;

/**
 * One eddy's sightings, oldest first.
 *
 * @param ended true on the first day on which it was not found again, after which it is dropped
 */
public record Track(String id, List<Sighting> history, boolean ended) {
    public Sighting last() {
        return history.get(history.size() - 1);
    }

    /** The sense that most sightings found. */
    public Rotation rotation() {
        long cyclonic = history.stream()
                .filter(sighting -> sighting.rotation() == Rotation.CYCLONIC)
                .count();
        long anticyclonic = history.stream()
                .filter(sighting -> sighting.rotation() == Rotation.ANTICYCLONIC)
                .count();
        return cyclonic == anticyclonic
                ? Rotation.UNKNOWN
                : cyclonic > anticyclonic ? Rotation.CYCLONIC : Rotation.ANTICYCLONIC;
    }

    Track with(Sighting next) {
        return new Track(id, Stream.concat(history.stream(), Stream.of(next)).toList(), false);
    }
}
