package io.seamark.ingest;

import static java.util.Objects.requireNonNull;

import io.seamark.common.arrival.Notification;
import io.seamark.common.arrival.Outcome;
import io.seamark.common.arrival.Outcomes;
import io.seamark.common.arrival.Withdrawals;
import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.Causes;
import io.seamark.common.geo.Region;
import io.seamark.common.instrument.Elements;
import io.seamark.common.pass.TimeSpan;
import io.seamark.common.product.Product;
import io.seamark.common.product.RegionRegister;
import io.seamark.common.product.Source;
import io.seamark.common.settings.Settings;
import io.seamark.common.stage.Job;
import io.seamark.common.stage.Stage;
import io.seamark.common.store.ObjectStore;
import io.seamark.ingest.archive.OrbitStore;
import io.seamark.ingest.archive.RetentionCutoffs;
import io.seamark.ingest.archive.RetentionSettings;
import io.seamark.ingest.archive.Timeline;
import io.seamark.ingest.archive.Traces;
import io.seamark.ingest.archive.Understudies;
import io.seamark.ingest.arrival.RawFiles;
import io.seamark.ingest.assembly.ReceivedPiece;
import io.seamark.ingest.format.Formats;
import io.seamark.ingest.format.InputFile;
import io.seamark.ingest.format.Pass;
import io.seamark.ingest.format.UnusableException;
import io.seamark.ingest.format.avhrr.Hrpt;
import io.seamark.ingest.format.disc.Piece;
import io.seamark.ingest.format.orbit.NoOrbitException;
import io.seamark.ingest.format.orbit.Orbits;
import io.seamark.ingest.format.orbit.TleText;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** From a file that has arrived to a scene for each pass in it and each region that the pass covers. */
public final class IngestStage implements Stage {
    private static final int NAMED_MEMBERS = 5;

    private final RawFiles raw;
    private final ObjectStore store;
    private final Outcomes outcomes;
    private final OrbitStore orbits;
    private final Scenes scenes;
    private final Assembly assembly;
    private final List<Region> regions;
    private final RawReader reader;
    private final Timeline timeline;
    private final InSituIntake records;
    private final SegmentWaitPolicy waitPolicy;
    private final Withdrawals withdrawals;
    private final Retraction retraction;
    private final Locks passLocks = new Locks();

    public IngestStage(Settings settings, RawFiles raw, ObjectStore store) {
        this(settings, raw, store, SegmentWaitPolicy.WAIT);
    }

    public IngestStage(Settings settings, RawFiles raw, ObjectStore store, SegmentWaitPolicy waitPolicy) {
        this.raw = raw;
        this.store = store;
        this.waitPolicy = waitPolicy;
        this.outcomes = new Outcomes(store);
        this.orbits = new OrbitStore(store);
        this.regions = settings.regions();
        IngestSettings own = IngestSettings.from(settings);
        RetentionCutoffs cutoffs = new RetentionCutoffs(store, RetentionSettings.from(settings));
        this.reader = new RawReader(raw, orbits, own);
        this.timeline = new Timeline(store);
        BuoyDays buoys = new BuoyDays(store, regions);
        this.records = new InSituIntake(InSituSettings.from(settings), store, buoys);
        this.withdrawals = new Withdrawals(store);
        this.retraction = new Retraction(raw, store, regions, orbits, buoys);
        this.scenes = new Scenes(store, regions, cutoffs);
        this.assembly = new Assembly(raw, store, regions, own, cutoffs);
    }

    @Override
    public String name() {
        return "ingest";
    }

    @Override
    public boolean hasIndependentJobs() {
        return true;
    }

    @Override
    public List<Job> plan(String event) {
        // With no region yet, files are left without an outcome, and the reconciler finds them later.
        return regions.isEmpty()
                ? List.of()
                : Notification.keys(event, raw.name()).stream()
                        .map(key -> job(key, event))
                        .toList();
    }

    private Job job(String key, String event) {
        AtomicReference<String> version = new AtomicReference<>("");
        AtomicReference<Optional<ObjectStore.Entry>> request = new AtomicReference<>(Optional.empty());
        return new Job(
                key,
                output -> {
                    request.set(raw.isArchive() ? withdrawals.openRequest(key) : Optional.empty());
                    Optional<String> found = raw.version(key);
                    found.ifPresent(version::set);
                    handle(key, found, event, requireNonNull(request.get()).isPresent(), output);
                    requireNonNull(request.get()).ifPresent(withdrawals::answered);
                },
                cause -> {
                    requireNonNull(request.get()).ifPresent(withdrawals::answered);
                    String tried = requireNonNull(version.get());
                    outcomes.record(
                            key,
                            tried.isEmpty() && raw.exists(key)
                                    ? raw.version(key).orElse("")
                                    : tried,
                            Outcomes.Status.REFUSED,
                            List.of(cause),
                            List.of());
                });
    }

    /** It is requested if an operator has just withdrawn the file, or undone that. */
    private void handle(String key, Optional<String> found, String event, boolean requested, Job.Output output) {
        Optional<Outcome> outcome = outcomes.of(key);
        boolean wasWithdrawn = outcome.filter(known -> known.status() == Outcomes.Status.WITHDRAWN)
                .isPresent();
        // A file that was deleted by hand can still be withdrawn.
        Optional<String> version = found.or(() -> outcome.map(Outcome::version));
        if (version.filter(known -> isWithdrawn(key, known)).isPresent()) {
            if (requested || !wasWithdrawn) {
                withdraw(key, outcome, output);
            }
            outcomes.record(new Outcome(
                    key,
                    version.get(),
                    Outcomes.Status.WITHDRAWN,
                    List.of(),
                    List.of(),
                    outcome.map(Outcome::pass).orElse(""),
                    List.of()));
        } else if (found.isPresent()) {
            if (wasWithdrawn) {
                withdrawals.lift(key);
            }
            waitPolicyFor(
                            event,
                            outcome.filter(known -> !requested
                                    && !wasWithdrawn
                                    && known.version().equals(found.get())
                                    && !isHalfCorrected(key, known)))
                    .ifPresent(allowed -> {
                        regions.forEach(region -> RegionRegister.check(store, region));
                        ingestAndCorrect(key, found.get(), allowed, output);
                    });
        }
    }

    /** The outcome is recorded before earlier versions are taken back, and the job may be cut off in between. */
    private boolean isHalfCorrected(String key, Outcome outcome) {
        return outcome.status() != Outcomes.Status.REFUSED
                && retraction.tracerOf(key).trace().checksums().size() > 1;
    }

    private boolean isWithdrawn(String key, String version) {
        return raw.isArchive() && withdrawals.covers(key, version);
    }

    private void withdraw(String key, Optional<Outcome> outcome, Job.Output output) {
        // TLEs and in-situ records that came before there were traces get theirs by being read once more.
        if (new Traces(store).of(key).isEmpty()
                && outcome.filter(known -> known.status() == Outcomes.Status.PROCESSED
                                && known.scenes().isEmpty())
                        .isPresent()) {
            raw.version(key)
                    .ifPresent(version -> ingest(key, version, retraction.tracerOf(key), waitPolicy, output, true));
        }
        takeInAgain(retraction.ofEverything(key, output), output);
    }

    /** The new version is taken in first, so that a scene that it shares with the old one is revised and never missing. */
    private void ingestAndCorrect(String key, String version, SegmentWaitPolicy allowed, Job.Output output) {
        Tracer tracer = retraction.tracerOf(key);
        ingest(key, version, tracer, allowed, output, true);
        if (tracer.hasEarlierVersions()) {
            takeInAgain(retraction.ofEarlierVersions(key, tracer, output), output);
            tracer.forgetEarlierVersions();
        }
    }

    private void takeInAgain(List<String> keys, Job.Output output) {
        for (String key : keys) {
            try {
                takeInAgain(key, waitPolicy, output, true);
            } catch (BadInputException e) {
                output.skip(key + " cannot take its place: " + e.getMessage());
            }
        }
    }

    private void takeInAgain(String key, SegmentWaitPolicy allowed, Job.Output output, boolean arriving) {
        Optional.of(key)
                .filter(raw::exists)
                .flatMap(raw::version)
                .filter(version -> !isWithdrawn(key, version))
                .ifPresent(version -> ingest(key, version, retraction.tracerOf(key), allowed, output, arriving));
    }

    /** Empty if what became of this version of the file leaves the event nothing to do. */
    private Optional<SegmentWaitPolicy> waitPolicyFor(String event, Optional<Outcome> earlier) {
        if (earlier.isEmpty()) {
            return Optional.of(waitPolicy);
        }
        // A refused file fails again, since a job that succeeds withdraws its dead letter.
        boolean refused = earlier.get().status() == Outcomes.Status.REFUSED;
        if (Notification.isOverdue(event)) {
            return refused || earlier.get().isWaiting() ? Optional.of(SegmentWaitPolicy.OVERDUE) : Optional.empty();
        }
        return refused || !Notification.isMissed(event) ? Optional.of(waitPolicy) : Optional.empty();
    }

    /** The TLEs in a bundle are taken only when it arrives, or two bundles could revise each other without end. */
    private void ingest(
            String key, String version, Tracer tracer, SegmentWaitPolicy allowed, Job.Output output, boolean arriving) {
        ArrivalResult result = new ArrivalResult();
        try {
            Optional<ReceivedPiece> segment = reader.read(key, this::isWanted, (file, source) -> {
                tracer.opened(source);
                List<InputFile> tles = (file.isBundle() ? file.members().stream() : Stream.of(file))
                        .filter(TleText::recognises)
                        .toList();
                tles.stream().filter(tle -> arriving).forEach(tle -> storeOrbits(key, tle, tracer, output, result));
                if (tles.contains(file)) {
                    return Optional.empty();
                }
                Optional<ReceivedPiece> piece = reader.segment(key, version, file, source);
                if (piece.isEmpty()) {
                    passLocks.holding(key, () -> cut(key, version, file, source, tracer, output, result));
                }
                piece.ifPresent(received -> assembly.keep(received, file));
                return piece;
            });
            if (segment.isPresent()) {
                if (raw.isArchive()) {
                    timeline.add(segment.get());
                }
                // It records the outcomes of all files of the slot.
                assembly.receive(segment.get(), tracer, allowed, output);
                return;
            }
        } catch (UnusableException e) {
            result.reasons.add(Causes.describe(e));
        } catch (NoOrbitException e) {
            if (allowed == SegmentWaitPolicy.OVERDUE) {
                throw new BadInputException(Causes.describe(e), e);
            }
            result.waiting = true;
            result.reasons.add(Causes.describe(e));
        }
        if (result.status() == Outcomes.Status.SKIPPED) {
            output.skip(String.join("; ", result.reasons));
        }
        result.record(outcomes, key, version);
    }

    /** An order may ask an archive for any region, and finds a segment there by its checksum. */
    private boolean isWanted(Piece piece) {
        return raw.isArchive() ? piece.layer().isPresent() : assembly.needs(piece);
    }

    /** Passes that waited for these elements, or were placed by more distant ones, are done again. */
    private void storeOrbits(String ownKey, InputFile file, Tracer tracer, Job.Output output, ArrivalResult result) {
        List<Elements> sets = TleText.sets(file.bytes(), Hrpt.satellites());
        if (raw.isArchive()) {
            Set<LocalDate> days =
                    sets.stream().map(set -> TimeSpan.dayOf(set.epoch())).collect(Collectors.toSet());
            String address = raw.address(ownKey);
            tracer.note(
                    Set.of(),
                    Stream.concat(
                                    sets.stream().map(Orbits::key),
                                    days.stream().map(day -> Understudies.key(day, address)))
                            .collect(Collectors.toSet()));
            days.forEach(day -> new Understudies(store).add(day, new Understudies.Understudy(address, false)));
        }
        sets.forEach(orbits::add);
        result.stored |= !sets.isEmpty();
        result.reasons.add(sets.size() + " TLEs of NOAA-15 to -19");
        for (String key : orbits.passesServedBy(sets)) {
            if (!key.equals(ownKey)) {
                try {
                    takeInAgain(key, SegmentWaitPolicy.WAIT, output, false);
                } catch (BadInputException e) {
                    throw new BadInputException(
                            "its TLEs are kept, but the pass " + key + " failed with them: " + e.getMessage(), e);
                }
            }
        }
    }

    private void cut(
            String key,
            String version,
            InputFile file,
            Source source,
            Tracer tracer,
            Job.Output output,
            ArrivalResult result) {
        Consumer<Map<Pass, Product>> record = raw.isArchive() ? timeline.recorder(key, version) : passes -> {};
        List<InputFile> unknown = new ArrayList<>();
        reader.eachPart(
                key,
                file,
                record.andThen(passes -> {
                    tracer.note(
                            passes.keySet().stream()
                                    .map(pass -> TimeSpan.dayOf(pass.span().time()))
                                    .collect(Collectors.toSet()),
                            Set.of());
                    scenes.cut(passes, source, output, result);
                }),
                other -> {
                    if (!TleText.recognises(other) && !records.store(other, tracer, output, result)) {
                        unknown.add(other);
                    }
                },
                result.reasons::add);
        if (!file.isBundle() && !unknown.isEmpty()) {
            if (!raw.isAncillary(key)) {
                throw result.tableFault
                        .map(fault -> new BadInputException("not a format of passes, and as in-situ records: " + fault))
                        .orElseGet(() -> Formats.refusal(file));
            }
            result.reasons.add(
                    "an ancillary file that is no TLE, SST analysis, weather field, altimetry or ocean model; coefficients are read through the setting sst.coefficients");
        } else if (file.isBundle() && (!unknown.isEmpty() || file.members().isEmpty())) {
            String names = unknown.stream()
                    .limit(NAMED_MEMBERS)
                    .map(member -> member.reception().fileName())
                    .collect(Collectors.joining(", "));
            if (unknown.size() == file.members().size()) {
                throw new BadInputException("none of the " + unknown.size()
                        + " files in this bundle is of a format that Seamark reads: " + names);
            }
            result.reasons.add(unknown.size() + " of its files are passed over, such as " + names);
        }
    }
}
