package io.seamark.station;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.geo.Position;
import io.seamark.common.insitu.Fix;
import io.seamark.common.insitu.InSituFiles;
import io.seamark.common.insitu.Matching;
import io.seamark.common.insitu.Measurement;
import io.seamark.common.settings.Settings;
import io.seamark.common.store.Bucket;
import io.seamark.common.store.DirectoryStore;
import io.seamark.common.store.StoreSettings;
import io.seamark.station.serve.DataFolder;
import io.seamark.station.validation.Archive;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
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

    InSituFiles.Read read(Path file, PrintWriter progress) {
        Map<String, Position> places = new LinkedHashMap<>();
        stations.forEach((id, text) -> {
            String[] parts = text.split(",", -1);
            if (!text.matches("-?\\d+(\\.\\d+)?, ?-?\\d+(\\.\\d+)?") || Math.abs(Double.parseDouble(parts[0])) > 90) {
                throw new BadInputException("--station needs ID=LAT,LON in degrees, but got " + id + "=" + text);
            }
            places.put(id, new Position(Double.parseDouble(parts[1]), Double.parseDouble(parts[0])));
        });
        InSituFiles.Read read =
                new InSituFiles(places, Optional.ofNullable(dateOrder).map(order -> order == DateOrder.DMY)).read(file);
        LongSummaryStatistics times = (read.measurements().isEmpty()
                        ? read.fixes().stream().map(Fix::time)
                        : read.measurements().stream().map(Measurement::time))
                .mapToLong(Instant::getEpochSecond)
                .summaryStatistics();
        progress.println(file + ": " + times.getCount()
                + (read.measurements().isEmpty()
                        ? " places or currents, and no temperatures, from "
                        : " measurements from ")
                + Instant.ofEpochSecond(times.getMin())
                + " to " + Instant.ofEpochSecond(times.getMax())
                + (read.unusable() == 0 ? "" : "; " + read.unusable() + " records left out as gaps or flagged bad"));
        return read;
    }
}
