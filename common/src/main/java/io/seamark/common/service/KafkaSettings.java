package io.seamark.common.service;

import io.seamark.common.settings.Section;
import io.seamark.common.settings.Settings;

/** Where the broker is and how topics are created. */
public record KafkaSettings(String bootstrapServers, int partitions) {
    public static KafkaSettings from(Settings settings) {
        Section kafka = settings.section("kafka");
        return new KafkaSettings(
                kafka.text(
                        "bootstrap-servers",
                        "",
                        "|[^\\s,]+:\\d+(\\s*,\\s*[^\\s,]+:\\d+)*",
                        "a list of host:port",
                        "Kafka brokers as host:port,host:port. If empty, serve starts its own"),
                kafka.integer(
                        "partitions",
                        4,
                        1,
                        1000,
                        "Partitions of the topics that Seamark creates: the most replicas that can share a stage"));
    }
}
