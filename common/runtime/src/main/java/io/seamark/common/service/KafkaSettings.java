package io.seamark.common.service;

import io.seamark.common.settings.Section;
import io.seamark.common.settings.Settings;
import java.util.Map;
import java.util.TreeMap;

/** Where the broker is, how to get in, and how topics are created. */
public record KafkaSettings(String bootstrapServers, int partitions, int replicas, KafkaSecurity security) {
    public static KafkaSettings from(Settings settings) {
        Section kafka = settings.section("kafka");
        String brokers = kafka.text(
                "bootstrap-servers",
                "",
                "|[^\\s,]+:\\d+(\\s*,\\s*[^\\s,]+:\\d+)*",
                "a list of host:port",
                "Kafka brokers as host:port,host:port. If empty, serve starts its own");
        return new KafkaSettings(
                brokers,
                kafka.integer(
                        "partitions",
                        4,
                        1,
                        1000,
                        "Partitions of the topics that Seamark creates: the most replicas that can share a stage"),
                kafka.integer(
                        "replication-factor",
                        0,
                        0,
                        100,
                        "Copies of the topics that Seamark creates. With 0 the broker decides"),
                KafkaSecurity.from(kafka, brokers.isEmpty()));
    }

    /** What any Kafka client needs to connect. Fails if the settings for that are incomplete. */
    public Map<String, String> clientProperties() {
        Map<String, String> properties = new TreeMap<>(security.clientProperties());
        properties.put("bootstrap.servers", bootstrapServers);
        return properties;
    }
}
