package io.seamark.common.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.UnavailableException;
import io.seamark.common.product.Checksum;
import io.seamark.common.product.Item;
import io.seamark.common.product.Json;
import io.seamark.common.product.Product;
import io.seamark.common.product.Products;
import io.seamark.common.product.StacJson;
import io.seamark.common.product.Topics;
import io.seamark.common.settings.Settings;
import io.seamark.common.stage.DeadLetter;
import io.seamark.common.stage.Outlet;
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
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jboss.logging.Logger;

/** Sends to Kafka and waits for the broker. Products and dead letters go as CloudEvents 1.0 in binary mode. */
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
        Headers headers = cloudEvent(item.eventId(), "io.seamark." + item.product(), item.key());
        add(headers, "ce_time", item.time().toString());
        add(headers, "ce_revision", Integer.toString(item.revision()));
        send(item.product().topic(), item.region().name(), StacJson.write(item), headers);
        if (made.changed() && item.product() != Product.SCENE) {
            LOG.infof("made %s, revision %d", item.key(), item.revision());
        }
    }

    @Override
    public void refuse(DeadLetter letter) {
        String json = letter.toJson().toString();
        send(
                Topics.DEAD_LETTERS,
                letter.stage(),
                json,
                cloudEvent(Checksum.of(json), "io.seamark.dead-letter", letter.job()));
        LOG.warnf("%s refused %s: %s", letter.stage(), letter.job(), letter.cause());
    }

    @Override
    public void skipped(String stage, String job, String reason) {
        LOG.infof("%s skipped %s: %s", stage, job, reason);
    }

    /** A plain record, as MinIO sends its notifications. */
    public void send(String topic, String key, String value) {
        send(topic, key, value, new RecordHeaders());
    }

    private void send(String topic, String key, String value, Headers headers) {
        try {
            emitter.sendMessageAndAwait(Message.of(value)
                    .addMetadata(OutgoingKafkaRecordMetadata.<String>builder()
                            .withTopic(topic)
                            .withKey(key)
                            .withHeaders(new RecordHeaders(headers))
                            .build()));
        } catch (RecordTooLargeException e) {
            throw new BadInputException("the event is too large for Kafka: " + e.getMessage(), e);
        } catch (RuntimeException e) {
            throw new UnavailableException("cannot publish on " + topic, e);
        }
    }

    private static Headers cloudEvent(String id, String type, String subject) {
        Headers headers = new RecordHeaders();
        add(headers, "ce_specversion", "1.0");
        add(headers, "ce_id", id);
        add(headers, "ce_source", "/seamark");
        add(headers, "ce_type", type);
        add(headers, "ce_subject", subject);
        add(headers, "ce_formatversion", Integer.toString(Json.FORMAT_VERSION));
        add(headers, "content-type", "application/json");
        return headers;
    }

    private static void add(Headers headers, String name, String value) {
        headers.add(name, value.getBytes(UTF_8));
    }

    /** Creates the topics that are missing, unless the broker's owners keep that right to themselves. */
    void createTopics() {
        Map<String, Object> known = new HashMap<>(connection);
        known.keySet().retainAll(AdminClientConfig.configNames());
        List<NewTopic> topics = Topics.ALL.stream()
                .map(name -> new NewTopic(name, Optional.of(settings.partitions()), Optional.empty()))
                .toList();
        try (Admin admin = Admin.create(known)) {
            for (Future<Void> creation : admin.createTopics(topics).values().values()) {
                await(creation);
            }
        } catch (KafkaException e) {
            throw new UnavailableException("cannot reach Kafka at " + settings.bootstrapServers(), e);
        }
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
