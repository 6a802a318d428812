package io.seamark.ingest;

import io.seamark.common.arrival.Outcomes;
import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.Causes;
import io.seamark.common.geo.Region;
import io.seamark.common.pass.Observation;
import io.seamark.common.pass.Swath;
import io.seamark.common.pass.TimeSpan;
import io.seamark.common.product.Identity;
import io.seamark.common.product.Item;
import io.seamark.common.product.Product;
import io.seamark.common.product.Products;
import io.seamark.common.product.Recipe;
import io.seamark.common.stage.Job;
import io.seamark.common.store.ObjectStore;
import io.seamark.ingest.archive.Horizons;
import io.seamark.ingest.arrival.RawFiles;
import io.seamark.ingest.assembly.Gathering;
import io.seamark.ingest.assembly.Received;
import io.seamark.ingest.assembly.Slots;
import io.seamark.ingest.format.Formats;
import io.seamark.ingest.format.InputFile;
import io.seamark.ingest.format.Scratch;
import io.seamark.ingest.format.UnusableException;
import io.seamark.ingest.format.disc.Piece;
import io.seamark.ingest.format.disc.SegmentedFormat;
import io.seamark.ingest.format.disc.Slot;
import io.seamark.ingest.format.orbit.Orbits;
import io.seamark.ingest.format.radiometer.RadiometerPass;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Makes a region's scene once it has its segments, or has waited long enough. A late segment revises the scene. */
final class Assembly {
    private static final String MISSING = "segments_missing";

    private final RawFiles raw;
    private final Products products;
    private final Slots slots;
    private final Outcomes outcomes;
    private final List<Region> regions;
    private final IngestSettings settings;
    private final Horizons horizons;
    private final Locks locks = new Locks();

    Assembly(RawFiles raw, ObjectStore store, List<Region> regions, IngestSettings settings, Horizons horizons) {
        this.horizons = horizons;
        this.raw = raw;
        this.products = new Products(store);
        this.slots = new Slots(store);
        this.outcomes = new Outcomes(store);
        this.regions = regions;
        this.settings = settings;
    }

    /** Records the outcome of this file, and of those that were waiting for it. */
    void receive(Received file, Patience patience, Job.Output output) {
        Piece piece = file.piece();
        Verdict alone = verdictOn(piece.slot());
        if (regions.stream().noneMatch(region -> Gathering.isNeeded(piece, region.grid()))) {
            alone.reasons.add(
                    piece.layer().isEmpty()
                            ? "SST does not use the " + piece.name()
                            : "no region needs " + piece.name());
            output.skip(String.join("; ", alone.reasons));
            alone.record(outcomes, file.key(), file.version());
            return;
        }
        slots.add(file);
        if (patience == Patience.COLLECT) {
            alone.waiting = true;
            alone.record(outcomes, file.key(), file.version());
            return;
        }
        locks.holding(piece.slot(), () -> {
            // Another replica may have added a piece meanwhile, and then seen its scene overwritten by ours.
            List<Received> files = List.of();
            for (List<Received> now = slots.files(piece.slot()); !now.equals(files); now = slots.files(piece.slot())) {
                files = now;
                settle(file, files, patience, output);
            }
        });
    }

    /** Makes what can be made of a stored slot for one more region. */
    void cut(List<Received> recorded, Region region, Job.Output output) {
        List<Received> files = recorded.stream()
                .filter(file ->
                        Gathering.isNeeded(file.piece(), region.grid()) && raw.holds(file.key(), file.version()))
                .toList();
        Gathering gathering = Gathering.of(files, region.grid(), settings.awaitedChannels());
        if (!gathering.used().isEmpty() && !gathering.lacksPrologue()) {
            gather(files.get(0).piece().slot(), region, gathering, Patience.OVERDUE, output);
        }
    }

    private static Verdict verdictOn(Slot slot) {
        return new Verdict().about(slot.observation(), slot.time());
    }

    private void settle(Received arrived, List<Received> recorded, Patience patience, Job.Output output) {
        Slot slot = arrived.piece().slot();
        List<Received> files = recorded.stream()
                .filter(file -> raw.holds(file.key(), file.version()))
                .toList();
        Map<Received, Verdict> verdicts = new LinkedHashMap<>();
        files.forEach(file -> verdicts.put(file, verdictOn(slot)));
        for (Region region : regions) {
            Gathering gathering = Gathering.of(files, region.grid(), settings.awaitedChannels());
            if (gathering.used().isEmpty()) {
                continue;
            }
            Verdict regional = gather(slot, region, gathering, patience, output);
            verdicts.forEach((file, verdict) -> {
                if (gathering.used().contains(file)) {
                    verdict.made.addAll(regional.made);
                    verdict.reasons.addAll(regional.reasons);
                    verdict.missing.addAll(regional.missing);
                    verdict.waiting |= regional.waiting;
                }
            });
        }
        verdicts.forEach((file, verdict) -> {
            if (verdict.status() == Outcomes.Status.SKIPPED && verdict.reasons.isEmpty()) {
                verdict.reasons.add(
                        file.piece().isPrologue()
                                ? "no segment that a region needs has come with this "
                                        + file.piece().name()
                                : "another copy of " + file.piece().name() + " is used, since its name sorts later");
            }
            boolean wasWaiting = outcomes.isWaiting(file.key());
            if (verdict.status() == Outcomes.Status.SKIPPED && (wasWaiting || file.equals(arrived))) {
                output.skip((file.equals(arrived) ? "" : "likewise " + file.key() + ": ")
                        + String.join("; ", verdict.reasons));
            }
            if (file.equals(arrived) || !verdict.waiting) {
                verdict.record(outcomes, file.key(), file.version());
            }
        });
    }

    private Verdict gather(Slot slot, Region region, Gathering gathering, Patience patience, Job.Output output) {

        Verdict verdict = new Verdict();
        Observation observation = slot.observation();
        Identity identity = new Identity(region, Product.SCENE, TimeSpan.at(slot.time()), observation.label());
        Optional<Item> earlier = products.find(identity);
        boolean timedOut = patience == Patience.OVERDUE
                || earlier.filter(scene -> scene.figures().getOrDefault(MISSING, 0.0) > 0)
                        .isPresent();
        Optional<String> objection = horizons.objection(region, slot.time());
        if (objection.isPresent()) {
            verdict.reasons.add(objection.get());
            return verdict;
        }
        if (!gathering.isComplete()) {
            verdict.missing.add(gathering.lacks());
        }
        if (!gathering.isComplete() && !timedOut) {
            verdict.waiting = true;
            verdict.reasons.add("region " + region.name() + " waits for " + gathering.lacks());
        } else if (earlier.filter(scene -> hasLostSegments(scene, gathering)).isPresent()) {
            verdict.reasons.add("region " + region.name() + " keeps its scene of " + slot
                    + ", whose other segments have left the bucket");
        } else if (!gathering.hasWindow()) {
            verdict.reasons.add("no 11 um segment of " + slot + " has come for region " + region.name());
        } else {
            List<String> notes = gathering.isComplete() ? List.of() : List.of("made without " + gathering.lacks());
            Recipe recipe = new Recipe(
                    identity,
                    gathering.used().stream().map(Received::source).toList(),
                    Scenes.METHOD,
                    Optional.of(observation));
            verdict.reasons.addAll(notes);
            try {
                verdict.made.add(output.publish(products.make(recipe, () -> {
                    List<String> all = new ArrayList<>(notes);
                    Swath swath = cut(gathering.used(), region, all::add);
                    return Scenes.content(
                            swath, Map.of(MISSING, (double) gathering.missing().size()), all);
                })));
            } catch (UnusableException e) {
                verdict.reasons.add(Causes.describe(e));
            }
        }
        return verdict;
    }

    /** After retention, a late segment must not replace a scene by a poorer one. */
    private boolean hasLostSegments(Item scene, Gathering gathering) {
        return raw.isArchive() && scene.sources().size() > gathering.used().size();
    }

    private Swath cut(List<Received> used, Region region, Consumer<String> notes) {
        try (Scratch scratch = new Scratch()) {
            List<InputFile> files = used.stream()
                    .map(file -> InputFile.open(
                            raw.fetch(file.key(), scratch),
                            scratch,
                            settings.maxUnpackedBytes(),
                            settings.reception(file.key(), Orbits.NONE)))
                    .toList();
            try {
                RadiometerPass pass = ((SegmentedFormat) Formats.of(files.get(0))).assemble(files);
                // Only the places of a swath tell whether it meets a region.
                return pass.cut(region.grid(), notes)
                        .orElseThrow(() -> used.stream()
                                        .anyMatch(file -> file.piece().strip().isPresent())
                                ? new BadInputException("its segments disagree on where they lie")
                                : new UnusableException(
                                        "it covers " + pass.footprint() + ", outside region " + region.name()));
            } finally {
                files.forEach(InputFile::close);
            }
        }
    }
}
