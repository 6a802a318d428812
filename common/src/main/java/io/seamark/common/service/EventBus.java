package io.seamark.common.service;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.UnavailableException;
import io.seamark.common.product.Item;
import io.seamark.common.product.Product;
import io.seamark.common.product.Products;
import io.seamark.common.product.Topics;
import io.seamark.common.settings.Settings;
import io.seamark.common.stage.DeadLetter;
import io.seamark.common.stage.Outlet;
import io.seamark.common.stage.Step;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.kafka.api.OutgoingKafkaRecordMetadata;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jboss.logging.Logger;

/** Sends to Kafka and waits for the broker. */
@Singleton
public final class EventBus implements Outlet {
    private static final Logger LOG = Logger.getLogger(EventBus.class);

    private final MutinyEmitter<String> emitter;
    private final Map<String, Object> connection;
    private final KafkaSettings settings;

    EventBus(
            @Channel("seamark-out") MutinyEmitter<String> emitter,
            @Identifier("default-kafka-broker") Map<String, Object> connection,
            Settings settings) {
        this.emitter = emitter;
        this.connection = connection;
        this.settings = KafkaSettings.from(settings);
    }

    @Override
    public void publish(Products.Made made) {
        Item item = made.item();
        send(Events.of(item));
        if (made.changed() && item.product() != Product.SCENE) {
            LOG.infof("made %s, revision %d", item.key(), item.revision());
        }
    }

    @Override
    public void refuse(DeadLetter letter) {
        send(Events.of(letter));
        LOG.warnf("%s refused %s: %s", letter.stage(), letter.job(), letter.cause());
    }

    @Override
    public void skipped(String stage, String job, String reason) {
        LOG.infof("%s skipped %s: %s", stage, job, reason);
    }

    public void send(ProducerRecord<String, String> record) {
        try {
            emitter.sendMessageAndAwait(Message.of(record.value())
                    .addMetadata(OutgoingKafkaRecordMetadata.<String>builder()
                            .withTopic(record.topic())
                            .withKey(record.key())
                            .withHeaders(new RecordHeaders(record.headers()))
                            .build()));
        } catch (RecordTooLargeException e) {
            throw new BadInputException("the event is too large for Kafka: " + e.getMessage(), e);
        } catch (RuntimeException e) {
            throw new UnavailableException("cannot publish on " + record.topic(), e);
        }
    }

    public Map<Step, Long> lag() {
        return withAdmin(Lag::of);
    }

    private <T> T withAdmin(Function<Admin, T> work) {
        Map<String, Object> known = new HashMap<>(connection);
        known.keySet().retainAll(AdminClientConfig.configNames());
        try (Admin admin = Admin.create(known)) {
            return work.apply(admin);
        } catch (KafkaException e) {
            throw new UnavailableException("cannot reach Kafka at " + settings.bootstrapServers(), e);
        }
    }

    /** Creates the topics that are missing, unless the broker's owners keep that right to themselves. */
    void createTopics() {
        List<NewTopic> topics = Topics.ALL.stream()
                .map(name -> new NewTopic(
                        name,
                        Optional.of(settings.partitions()),
                        Optional.of((short) settings.replicas()).filter(copies -> copies > 0)))
                .toList();
        withAdmin(admin -> {
            admin.createTopics(topics).values().values().forEach(EventBus::await);
            return topics;
        });
    }

    private static void await(Future<Void> creation) {
        try {
            creation.get();
        } catch (ExecutionException e) {
            if (!(e.getCause() instanceof TopicExistsException || e.getCause() instanceof AuthorizationException)) {
                throw new KafkaException(e.getCause());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }
}
