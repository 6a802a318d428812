package io.seamark.station;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.Printable;
import io.seamark.common.geo.Position;
import io.seamark.common.insitu.InSituFiles;
import io.seamark.common.insitu.Matching;
import io.seamark.common.insitu.Measurement;
import io.seamark.common.settings.Settings;
import io.seamark.common.store.Bucket;
import io.seamark.common.store.DirectoryStore;
import io.seamark.common.store.StoreSettings;
import io.seamark.ingest.InSituSettings;
import io.seamark.ingest.IngestSettings;
import io.seamark.station.local.BundledRecords;
import io.seamark.station.serve.DataFolder;
import io.seamark.station.validation.Archive;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the products are, and how measurements are read and matched with them. */
final class MatchUpOptions {
    /** The order of a date's parts. */
    enum DateOrder {
        DMY,
        MDY
    }

    @Option(
            names = "--products",
            paramLabel = "DIR",
            description = "The --out of 'process' or the --data of 'serve'. Not needed if store.endpoint is set.")
    private @Nullable Path folder;

    @Option(names = "--name", paramLabel = "REGION", description = "Only this region.")
    private @Nullable String region;

    @Option(
            names = "--max-minutes",
            paramLabel = "N",
            description = "The longest time between a pixel and a measurement (default: ${DEFAULT-VALUE}).")
    private int minutes = 60;

    @Option(
            names = "--station",
            paramLabel = "ID=LAT,LON",
            description = "The place of a moored buoy whose file's name starts with ID. May be repeated.")
    private Map<String, String> stations = new LinkedHashMap<>();

    @Option(names = "--date-order", paramLabel = "dmy|mdy", description = "How to read dates such as 01/02/2024.")
    private @Nullable DateOrder dateOrder;

    @Option(
            names = "--max-depth",
            paramLabel = "METRES",
            description = "The depth down to which a temperature counts as the surface's (default: 10).")
    private @Nullable Double maxDepth;

    boolean namesProducts(Settings settings) {
        return folder != null || !StoreSettings.from(settings).endpoint().isEmpty();
    }

    Archive archive(Settings settings) {
        StoreSettings store = StoreSettings.from(settings);
        if (!namesProducts(settings) || (folder != null && !Files.isDirectory(folder))) {
            throw new BadInputException("give the folder of the products with --products"
                    + (folder == null ? "" : "; " + folder + " is none"));
        }
        Optional<String> only = Optional.ofNullable(region);
        if (folder == null) {
            return new Archive(Bucket.products(store), only);
        }
        Path served = DataFolder.s3(folder).resolve(store.productBucket());
        return new Archive(new DirectoryStore(Files.isDirectory(served) ? served : folder), only);
    }

    Matching matching(List<Measurement> measurements) {
        if (minutes < 0 || minutes > 720) {
            throw new BadInputException("--max-minutes must be from 0 to 720, but is " + minutes);
        }
        return new Matching(measurements, Duration.ofMinutes(minutes));
    }

    /** A zip or tar gives the records of each file in it. */
    List<InSituFiles.Read> read(Path file, Settings settings, PrintWriter progress) {
        Map<String, Position> places = new LinkedHashMap<>();
        stations.forEach((id, text) -> {
            String[] parts = text.split(",", -1);
            if (!text.matches("-?\\d+(\\.\\d+)?, ?-?\\d+(\\.\\d+)?") || Math.abs(Double.parseDouble(parts[0])) > 90) {
                throw new BadInputException("--station needs ID=LAT,LON in degrees, but got " + id + "=" + text);
            }
            places.put(id, new Position(Double.parseDouble(parts[1]), Double.parseDouble(parts[0])));
        });
        if (maxDepth != null && !(maxDepth >= 0 && maxDepth <= 11_000)) {
            throw new BadInputException("--max-depth must be from 0 to 11000, but is " + maxDepth);
        }
        InSituFiles usual = InSituSettings.from(settings);
        usual.stations().forEach(places::putIfAbsent);
        InSituFiles files = new InSituFiles(
                places,
                Optional.ofNullable(dateOrder)
                        .map(order -> order == DateOrder.DMY)
                        .or(usual::dayFirst),
                maxDepth == null ? usual.maxDepthM() : maxDepth);
        Map<String, InSituFiles.Read> records = BundledRecords.in(
                file, files, IngestSettings.from(settings), note -> progress.println(Printable.line(note)));
        records.forEach((name, read) -> progress.println(Printable.line(name + ": " + read.summary()
                + read.remarks().stream().map(remark -> "; " + remark).collect(Collectors.joining()))));
        return List.copyOf(records.values());
    }
}
