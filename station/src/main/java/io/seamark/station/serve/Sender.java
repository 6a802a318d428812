package io.seamark.station.serve;

import io.seamark.common.failure.UnavailableException;
import io.seamark.common.service.KafkaSettings;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jboss.logging.Logger;

/** Sends records to a station's broker from outside its services. */
public final class Sender implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Sender.class);

    private final KafkaProducer<String, String> producer;
    private final String brokers;

    public Sender(KafkaSettings kafka, Duration patience) {
        Map<String, Object> properties = new HashMap<>(kafka.clientProperties());
        properties.putAll(
                Map.of("max.block.ms", patience.toMillis(), "compression.type", "gzip", "max.request.size", 8 << 20));
        brokers = kafka.bootstrapServers();
        producer = new KafkaProducer<>(properties, new StringSerializer(), new StringSerializer());
    }

    /** For notifications, which the reconciler makes up for. */
    @SuppressWarnings("FutureReturnValueIgnored")
    void sendAndForget(ProducerRecord<String, String> record) {
        try {
            producer.send(record);
        } catch (KafkaException | IllegalStateException e) {
            LOG.debugf("a notification is left to the reconciler: %s", e.getMessage());
        }
    }

    public int partitions(String topic) {
        try {
            return producer.partitionsFor(topic).size();
        } catch (KafkaException e) {
            throw unreachable(e);
        }
    }

    private UnavailableException unreachable(Exception cause) {
        return new UnavailableException("cannot publish to Kafka at " + brokers + "; is the station running?", cause);
    }

    public void send(ProducerRecord<String, String> record) {
        try {
            producer.send(record).get();
        } catch (ExecutionException | KafkaException e) {
            throw unreachable(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(1));
    }
}
