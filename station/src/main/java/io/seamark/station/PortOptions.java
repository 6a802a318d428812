package io.seamark.station;

import io.seamark.common.service.HttpSettings;
import io.seamark.common.settings.Settings;
import io.seamark.station.serve.Ports;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The ports of a station. All are on loopback. */
final class PortOptions {
    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The HTTP port (default: 8080). With 0, all ports are free ones.")
    private @Nullable Integer http;

    @Option(
            names = "--s3-port",
            paramLabel = "N",
            description = "The port of the embedded S3 server (default: the HTTP port + 1).")
    private @Nullable Integer s3;

    @Option(
            names = "--kafka-port",
            paramLabel = "N",
            description = "The port of the embedded Kafka broker (default: the HTTP port + 2).")
    private @Nullable Integer kafka;

    Ports resolve(Settings settings) {
        int base = http != null ? http : HttpSettings.from(settings).port();
        return new Ports(
                base, s3 != null ? s3 : base == 0 ? 0 : base + 1, kafka != null ? kafka : base == 0 ? 0 : base + 2);
    }
}
