package io.seamark.common.service;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.seamark.common.failure.Causes;
import io.seamark.common.failure.UnavailableException;
import io.seamark.common.order.Order;
import io.seamark.common.order.OrderLane;
import io.seamark.common.order.OrderRunner;
import io.seamark.common.product.Products;
import io.seamark.common.settings.Settings;
import io.seamark.common.stage.Job;
import io.seamark.common.stage.JobSettings;
import io.seamark.common.stage.ProductStage;
import io.seamark.common.stage.Stage;
import io.seamark.common.stage.StageRunner;
import io.seamark.common.stage.WaitingEvents;
import io.seamark.common.store.Bucket;
import io.seamark.common.store.ObjectStore;
import io.seamark.common.store.StoreSettings;
import io.smallrye.common.annotation.Identifier;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Default;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Readiness;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jboss.logging.Logger;

/** The stages that run in this process, and whether they can work. */
@Singleton
@Default
@Readiness
public final class Stages implements HealthCheck {
    private static final Logger LOG = Logger.getLogger(Stages.class);
    private static final Duration START_PAUSE = Duration.ofSeconds(3);

    private final Settings settings;
    private final EventBus bus;
    private final MeterRegistry registry;
    private final Bucket bucket;
    private final Products products;
    private final Rebalances rebalances;
    private final OrderRunner orders;
    private final StageChannel orderChannel;
    private final Map<String, StageRunner> runners = new ConcurrentHashMap<>();
    private final CompletableFuture<Void> started = new CompletableFuture<>();
    private final CompletableFuture<Void> prepared = new CompletableFuture<>();

    Stages(
            Settings settings,
            EventBus bus,
            MeterRegistry registry,
            @Identifier("seamark-rebalances") Rebalances rebalances) {
        this.rebalances = rebalances;
        this.settings = settings;
        this.bus = bus;
        this.registry = registry;
        bucket = Bucket.products(StoreSettings.from(settings));
        products = new Products(bucket);
        orders = new OrderRunner(bucket, bus, state -> bus.send(Events.of(state)), InstantSource.system());
        orderChannel = new StageChannel(
                "orders",
                orders::run,
                new WaitingEvents(Optional.empty()),
                started.thenCompose(bound -> prepared),
                rebalances);
    }

    public ObjectStore store() {
        return bucket;
    }

    public Products products() {
        return products;
    }

    /** Done once the topics and the product bucket exist. */
    public CompletionStage<Void> prepared() {
        return prepared;
    }

    public StageChannel bind(ProductStage stage) {
        return bind(stage, OrderLane.asIfAnnounced(stage, products));
    }

    /** The channel is for live work. Orders come on a channel of their own. */
    public StageChannel bind(Stage stage, Function<Order, List<Job>> orderJobs) {
        StageRunner runner = new StageRunner(stage, JobSettings.from(settings), bucket, bus, registry);
        runners.put(stage.name(), runner);
        registry.gauge("seamark.stalled.seconds", Tags.of("stage", stage.name()), runner, running ->
                (double) running.stalled().toSeconds());
        orders.add(stage, orderJobs, JobSettings.from(settings), registry);
        return new StageChannel(
                stage.name(),
                runner::run,
                new WaitingEvents(stage instanceof ProductStage paced ? Optional.of(paced) : Optional.empty()),
                prepared,
                rebalances);
    }

    /** For events that need no runner. */
    public StageChannel channel(String name, Consumer<List<String>> work) {
        return new StageChannel(name, work, new WaitingEvents(Optional.empty()), prepared, rebalances);
    }

    @Incoming("orders-in")
    CompletionStage<Void> consumeOrders(Message<List<String>> batch) {
        return orderChannel.consume(batch);
    }

    /** A service may start before its broker and its store do, so this goes on in the background. */
    void start(@Observes StartupEvent event) {
        started.complete(null);
        prepareAfter(Duration.ZERO);
    }

    private void prepareAfter(Duration pause) {
        CompletableFuture.delayedExecutor(pause.toMillis(), TimeUnit.MILLISECONDS)
                .execute(() -> {
                    try {
                        bus.createTopics();
                        bucket.createIfMissing();
                        prepared.complete(null);
                    } catch (UnavailableException e) {
                        LOG.warnf("waiting to start: %s", e.getMessage());
                        prepareAfter(START_PAUSE);
                    }
                });
    }

    void stop(@Observes @Priority(1) ShutdownEvent event) {
        runners.values().forEach(StageRunner::close);
        orders.close();
    }

    @Override
    public HealthCheckResponse call() {
        Map<String, String> troubles = new TreeMap<>();
        runners.forEach((stage, runner) -> runner.trouble().ifPresent(trouble -> troubles.put(stage, trouble)));
        try {
            if (!prepared.isDone() || !bucket.exists()) {
                troubles.put("start", "the topics or the product bucket do not exist yet");
            }
        } catch (UnavailableException e) {
            troubles.put("store", Causes.describe(e));
        }
        HealthCheckResponseBuilder health = HealthCheckResponse.named("seamark").status(troubles.isEmpty());
        troubles.forEach(health::withData);
        return health.build();
    }
}
