package io.seamark.common.service;

import static java.util.Objects.requireNonNull;

import io.quarkus.runtime.Quarkus;
import io.seamark.common.failure.BadInputException;
import io.seamark.common.product.StationIdentity;
import io.seamark.common.settings.Settings;
import io.seamark.common.stage.CadenceSettings;
import io.seamark.common.stage.JobSettings;
import io.seamark.common.store.StoreSettings;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Starts Quarkus once the settings are known to be good, and hands them to its beans. */
@Singleton
public final class Launcher {
    /** The exit status for wrong settings or usage. */
    public static final int BAD_USAGE = 2;

    private static volatile @Nullable Settings started;

    /**
     * The {@code main} of a single service.
     *
     * @param ownSettings reads the service's own sections, which checks them
     */
    public static void runService(String name, Consumer<Settings> ownSettings) {
        System.setProperty("seamark-service", name);
        try {
            Settings settings = Settings.load(null, System.getenv());
            ownSettings.accept(settings);
            prepare(settings);
        } catch (BadInputException e) {
            System.err.println("seamark: " + e.getMessage());
            System.exit(BAD_USAGE);
        }
        Quarkus.run();
    }

    /** Reads the sections that every service has, which checks them. */
    public static void declareShared(Settings settings) {
        StoreSettings.from(settings);
        KafkaSettings.from(settings);
        HttpSettings.from(settings);
        JobSettings.from(settings);
        CadenceSettings.from(settings);
        StationIdentity.from(settings);
    }

    /** To be called before {@code Quarkus.run}. */
    public static void prepare(Settings settings) {
        declareShared(settings);
        settings.rejectUnknownKeys();
        StoreSettings.from(settings).complete();
        KafkaSettings kafka = KafkaSettings.from(settings);
        if (kafka.bootstrapServers().isEmpty()) {
            throw new BadInputException("kafka.bootstrap-servers must be set");
        }
        HttpSettings http = HttpSettings.from(settings);
        kafka.clientProperties().forEach((name, value) -> System.setProperty("kafka." + name, value));
        System.setProperty("quarkus.http.host", http.host());
        System.setProperty("quarkus.http.port", Integer.toString(http.port()));
        started = settings;
    }

    @Produces
    @Singleton
    Settings settings() {
        return requireNonNull(started, "a service must be started through its main class");
    }
}
