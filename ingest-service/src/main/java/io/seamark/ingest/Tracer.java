package io.seamark.ingest;

import io.seamark.common.arrival.Outcome;
import io.seamark.common.product.Source;
import io.seamark.ingest.archive.Traces;
import java.time.LocalDate;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;

/** Keeps the trace of one raw file while it is taken in. */
final class Tracer {
    private final Traces traces;
    private final String name;
    private final Set<LocalDate> ownDays = new TreeSet<>();
    private Traces.Trace trace;
    private Optional<String> checksum = Optional.empty();

    Tracer(Traces traces, String name, Supplier<Optional<Outcome>> outcome) {
        this.traces = traces;
        this.name = name;
        trace = traces.of(name).orElseGet(() -> Traces.toldBy(outcome.get()));
    }

    Traces.Trace trace() {
        return trace;
    }

    /** Of the version that is being taken in, once it has been opened. */
    Optional<String> checksum() {
        return checksum;
    }

    void opened(Source file) {
        checksum = Optional.of(file.checksum());
        if (hasEarlierVersions()) {
            // Two versions in the trace show that a correction has begun, even if the new one makes nothing.
            trace = traces.add(name, trace, new Traces.Trace(Set.of(file.checksum()), Set.of(), Set.of()));
        }
    }

    /** To be called before scenes or fields of these days, or records under these keys, are written. */
    void note(Set<LocalDate> days, Set<String> records) {
        ownDays.addAll(days);
        trace = traces.add(
                name,
                trace,
                new Traces.Trace(days.isEmpty() ? Set.of() : Set.of(checksum.orElseThrow()), days, records));
    }

    boolean hasEarlierVersions() {
        return checksum.filter(own -> !Set.of(own).containsAll(trace.checksums()))
                .isPresent();
    }

    void forgetEarlierVersions() {
        trace = new Traces.Trace(Set.of(checksum.orElseThrow()), ownDays, trace.records());
        traces.write(name, trace);
    }
}
