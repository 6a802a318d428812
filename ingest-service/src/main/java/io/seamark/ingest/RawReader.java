package io.seamark.ingest;

import io.seamark.common.failure.UnavailableException;
import io.seamark.common.product.Product;
import io.seamark.common.product.Source;
import io.seamark.ingest.archive.Timeline;
import io.seamark.ingest.arrival.RawFiles;
import io.seamark.ingest.assembly.Received;
import io.seamark.ingest.format.Formats;
import io.seamark.ingest.format.InputFile;
import io.seamark.ingest.format.Pass;
import io.seamark.ingest.format.Reception;
import io.seamark.ingest.format.Scratch;
import io.seamark.ingest.format.cf.CfGrid;
import io.seamark.ingest.format.disc.Piece;
import io.seamark.ingest.format.disc.SegmentedFormat;
import io.seamark.ingest.format.ghrsst.Ghrsst;
import io.seamark.ingest.format.netcdf.OceanFields;
import io.seamark.ingest.format.netcdf.WeatherFields;
import io.seamark.ingest.format.orbit.OrbitStore;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Opens raw files, and finds the passes or fields in those that are no segments. */
final class RawReader {
    private final RawFiles raw;
    private final OrbitStore orbits;
    private final IngestSettings settings;

    RawReader(RawFiles raw, OrbitStore orbits, IngestSettings settings) {
        this.raw = raw;
        this.orbits = orbits;
        this.settings = settings;
    }

    void open(String key, BiConsumer<InputFile, Source> work) {
        read(key, (file, source) -> {
            work.accept(file, source);
            return key;
        });
    }

    /** The file is open, and its passes can be cut, only during the work. */
    <T> T read(String key, BiFunction<InputFile, Source, T> work) {
        Reception reception = new Reception(key, settings.decompressor(), orbits.askedBy(key));
        try (Scratch scratch = new Scratch()) {
            try (InputFile file =
                    InputFile.open(raw.fetch(key, scratch), scratch, settings.maxUnpackedBytes(), reception)) {
                return work.apply(file, new Source(raw.address(key), file.checksum(), List.of()));
            } catch (UnavailableException e) {
                scratch.requireRoom();
                throw e;
            }
        }
    }

    /** An ancillary file is never composited. A weather model's file may hold SST as well as wind. */
    Map<Pass, Product> passes(String key, InputFile file) {
        Map<Pass, Product> passes = new LinkedHashMap<>();
        if (!raw.isAncillary(key)) {
            Formats.of(file).read(file).forEach(pass -> passes.put(pass, Product.SCENE));
        } else if (file.isNetcdf()) {
            Stream.of(new Ghrsst(), new CfGrid())
                    .filter(format -> format.recognises(file))
                    .limit(1)
                    .flatMap(format -> format.read(file).stream())
                    .forEach(pass -> passes.put(pass, Product.FIRST_GUESS));
            WeatherFields.in(file.netcdf()).forEach(pass -> passes.put(pass, Product.WEATHER));
            OceanFields.in(file.netcdf()).forEach(pass -> passes.put(pass, Product.OCEAN_FIELD));
        }
        return passes;
    }

    /** Empty unless the file is one piece of a slot. */
    Optional<Received> segment(String key, String version, InputFile file, Source source) {
        if (raw.isAncillary(key) || !(Formats.of(file) instanceof SegmentedFormat format)) {
            return Optional.empty();
        }
        Piece piece = format.piece(file);
        format.requireReadable(file);
        return Optional.of(new Received(key, version, source, piece));
    }

    String group(String key) {
        return raw.isAncillary(key) ? Timeline.ANCILLARY : Timeline.PASSES;
    }
}
