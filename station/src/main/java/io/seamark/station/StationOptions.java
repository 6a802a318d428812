package io.seamark.station;

import io.seamark.common.settings.Settings;
import io.seamark.station.serve.DataFolder;
import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How a command finds a running station. */
final class StationOptions {
    @Mixin
    private final ConfigOption config = new ConfigOption();

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description =
                    "The folder of a local 'seamark serve' (default: ${DEFAULT-VALUE}). Not needed if the settings name its servers.")
    private Path data = DataFolder.DEFAULT;

    Settings withStore() {
        return DataFolder.withStore(config.load(), data);
    }

    Settings withStoreAndBroker() {
        return DataFolder.withBroker(withStore(), data);
    }
}
