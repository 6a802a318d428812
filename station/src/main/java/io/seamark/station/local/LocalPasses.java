package io.seamark.station.local;

import io.seamark.common.failure.BadInputException;
import io.seamark.ingest.IngestSettings;
import io.seamark.ingest.format.Format;
import io.seamark.ingest.format.Formats;
import io.seamark.ingest.format.InputFile;
import io.seamark.ingest.format.Pass;
import io.seamark.ingest.format.Reception;
import io.seamark.ingest.format.Scratch;
import io.seamark.ingest.format.UnusableException;
import io.seamark.ingest.format.avhrr.Hrpt;
import io.seamark.ingest.format.disc.Piece;
import io.seamark.ingest.format.disc.SegmentedFormat;
import io.seamark.ingest.format.disc.Slot;
import io.seamark.ingest.format.orbit.Elements;
import io.seamark.ingest.format.orbit.NoOrbitException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The passes in some files of this machine, with the segments of each slot put together. */
public final class LocalPasses implements AutoCloseable {
    /**
     * The files of one pass or slot, or one file of several maps.
     *
     * @param passes reads them, and may fail
     */
    public record Group(
            Format format, List<Path> paths, List<Piece> pieces, List<InputFile> files, Supplier<List<Pass>> passes) {
        public String name() {
            return paths.get(0) + (paths.size() > 1 ? " and " + (paths.size() - 1) + " more" : "");
        }

        /** Names the files in any error. */
        public <T> T reading(Function<List<Pass>, T> work) {
            try {
                return work.apply(passes.get());
            } catch (BadInputException | UnusableException | NoOrbitException e) {
                throw new BadInputException(name() + ": " + e.getMessage(), e);
            }
        }
    }

    private final Scratch scratch = new Scratch();
    private final List<InputFile> opened = new ArrayList<>();
    private final List<Elements> orbits = new ArrayList<>();
    private final List<Group> groups = new ArrayList<>();
    private final Map<Slot, Group> slots = new HashMap<>();

    /** TLEs may be among the files. A file that cannot be read is reported with its name, and left out. */
    public LocalPasses(List<Path> inputs, List<Path> ancillary, IngestSettings settings, Consumer<String> failed) {
        for (Path path :
                Stream.concat(ancillary.stream(), inputs.stream()).distinct().toList()) {
            try {
                InputFile file = InputFile.open(
                        path,
                        scratch,
                        settings.maxUnpackedBytes(),
                        new Reception(
                                path.toString(), settings.decompressor(), question -> question.answerFrom(orbits)));
                opened.add(file);
                if (Elements.recognises(file)) {
                    orbits.addAll(Elements.in(file.bytes(), Hrpt.satellites()));
                } else if (!ancillary.contains(path)) {
                    add(path, file);
                }
            } catch (BadInputException e) {
                failed.accept(path + ": " + e.getMessage());
            }
        }
    }

    private void add(Path path, InputFile file) {
        Format format = Formats.of(file);
        if (!(format instanceof SegmentedFormat segmented)) {
            groups.add(new Group(format, List.of(path), List.of(), List.of(file), () -> format.read(file)));
            file.close();
            return;
        }
        Piece piece = segmented.piece(file);
        Group group = slots.computeIfAbsent(piece.slot(), slot -> {
            List<InputFile> files = new ArrayList<>();
            groups.add(new Group(
                    format, new ArrayList<>(), new ArrayList<>(), files, () -> List.of(segmented.assemble(files))));
            return groups.get(groups.size() - 1);
        });
        if (group.pieces().stream().noneMatch(other -> other.nameAndSize().equals(piece.nameAndSize()))) {
            group.paths().add(path);
            group.pieces().add(piece);
            group.files().add(file);
        }
    }

    public List<Group> groups() {
        return groups;
    }

    public List<Elements> orbits() {
        return orbits;
    }

    @Override
    public void close() {
        opened.forEach(InputFile::close);
        scratch.close();
    }
}
