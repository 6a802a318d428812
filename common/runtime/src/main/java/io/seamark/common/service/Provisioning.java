package io.seamark.common.service;

import io.quarkus.runtime.StartupEvent;
import io.seamark.common.failure.Causes;
import io.seamark.common.failure.UnavailableException;
import io.seamark.common.settings.Settings;
import io.seamark.common.store.Bucket;
import io.seamark.common.store.StoreSettings;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** Creates the topics and the product bucket. A service may start before its broker and its store do, so this keeps trying. */
@Singleton
public final class Provisioning {
    private static final Logger LOG = Logger.getLogger(Provisioning.class);
    private static final Duration PAUSE = Duration.ofSeconds(3);

    private final EventBus bus;
    private final Bucket bucket;
    private final CompletableFuture<Void> done = new CompletableFuture<>();

    Provisioning(Settings settings, EventBus bus) {
        this.bus = bus;
        bucket = Bucket.products(StoreSettings.from(settings));
    }

    Bucket bucket() {
        return bucket;
    }

    /** Never before every service of this process has been built. */
    public CompletionStage<Void> done() {
        return done;
    }

    /** Why work cannot be done, by its subject. */
    Map<String, String> troubles() {
        try {
            return done.isDone() && bucket.exists()
                    ? Map.of()
                    : Map.of("start", "the topics or the product bucket do not exist yet");
        } catch (UnavailableException e) {
            return Map.of("store", Causes.describe(e));
        }
    }

    void start(@Observes StartupEvent event) {
        tryAfter(Duration.ZERO);
    }

    private void tryAfter(Duration pause) {
        CompletableFuture.delayedExecutor(pause.toMillis(), TimeUnit.MILLISECONDS)
                .execute(() -> {
                    try {
                        bus.createTopics();
                        bucket.createIfMissing();
                        done.complete(null);
                    } catch (UnavailableException e) {
                        LOG.warnf("waiting to start: %s", e.getMessage());
                        tryAfter(PAUSE);
                    }
                });
    }
}
