package io.seamark.common.service;

import static java.util.Objects.requireNonNull;

import io.seamark.common.failure.UnavailableException;
import io.seamark.common.stage.Step;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** Asks the broker how many events each stage has yet to acknowledge, which holds also when its service is down. */
public final class Lag {
    private Lag() {}

    public static Map<Step, Long> of(Admin admin) {
        try {
            Set<String> topics = Arrays.stream(Step.values())
                    .flatMap(step -> step.topics().stream())
                    .collect(Collectors.toSet());
            List<TopicPartition> partitions = admin.describeTopics(topics).allTopicNames().get().values().stream()
                    .flatMap(topic -> topic.partitions().stream()
                            .map(partition -> new TopicPartition(topic.name(), partition.partition())))
                    .toList();
            ListOffsetsResult starts = offsets(admin, partitions, OffsetSpec.earliest());
            Map<Step, Long> lag = new EnumMap<>(Step.class);
            Map<Step, Map<TopicPartition, OffsetAndMetadata>> acknowledged = new EnumMap<>(Step.class);
            for (Step step : Step.values()) {
                acknowledged.put(
                        step,
                        admin.listConsumerGroupOffsets(step.group())
                                .partitionsToOffsetAndMetadata()
                                .get());
            }
            ListOffsetsResult ends = offsets(admin, partitions, OffsetSpec.latest());
            for (Step step : Step.values()) {
                for (TopicPartition partition : partitions) {
                    if (step.topics().contains(partition.topic())) {
                        OffsetAndMetadata own =
                                requireNonNull(acknowledged.get(step)).get(partition);
                        long next = Math.max(
                                starts.partitionResult(partition).get().offset(), own == null ? 0 : own.offset());
                        lag.merge(
                                step,
                                Math.max(
                                        0, ends.partitionResult(partition).get().offset() - next),
                                Long::sum);
                    }
                }
            }
            return lag;
        } catch (ExecutionException e) {
            throw new UnavailableException("cannot ask Kafka for the stages' offsets", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    private static ListOffsetsResult offsets(Admin admin, List<TopicPartition> partitions, OffsetSpec which) {
        return admin.listOffsets(
                partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> which)));
    }
}
