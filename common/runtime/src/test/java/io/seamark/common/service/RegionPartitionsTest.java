package io.seamark.common.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.seamark.common.geo.Box;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.Projection;
import io.seamark.common.geo.Region;
import io.seamark.common.product.RegionRegister;
import io.seamark.common.product.Topics;
import io.seamark.common.store.DirectoryStore;
import io.seamark.common.store.ObjectStore;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegionPartitionsTest {
    @ParameterizedTest
    @CsvSource({"4,2", "4,4", "6,2", "12,2", "8,4"})
    void replicasDifferByAtMostOneRegion(int partitions, int replicas, @TempDir Path folder) {
        ObjectStore store = new DirectoryStore(folder);
        RegionPartitions dealer = new RegionPartitions(store, topic -> partitions);
        int[] held = new int[replicas];
        for (int count = 0; count < 2 * partitions; count++) {
            Region region = new Region("sea" + (99 - count), new Grid(Box.parse("0,0,1,1"), 0.5, Projection.LATLON));
            RegionRegister.check(store, region);
            held[
                    dealer.place(new ProducerRecord<>(Topics.SST, region.name(), ""))
                                    .partition()
                            / (partitions / replicas)]++;
            IntSummaryStatistics shares = Arrays.stream(held).summaryStatistics();
            assertThat(shares.getMax() - shares.getMin())
                    .as("%d regions", count + 1)
                    .isLessThanOrEqualTo(1);
        }
    }
}
