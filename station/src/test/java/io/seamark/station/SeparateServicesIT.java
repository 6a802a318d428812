package io.seamark.station;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.seamark.common.geo.Region;
import io.seamark.common.product.Topics;
import io.seamark.common.settings.Settings;
import io.seamark.common.store.Bucket;
import io.seamark.common.store.DirectoryStore;
import io.seamark.common.store.StoreSettings;
import io.seamark.station.serve.EmbeddedKafka;
import io.seamark.station.serve.EmbeddedS3;
import io.seamark.station.serve.Ports;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The five services as five processes, against a real broker and a real S3 server. */
class SeparateServicesIT {
    private static final Region REGION = SmallSea.REGION;

    @TempDir
    Path folder;

    private final Map<Integer, Jvm> services = new LinkedHashMap<>();

    @AfterEach
    void stopServices() {
        services.values().forEach(Jvm::close);
    }

    @Test
    void passesInTheBucketBecomeTheSameProductsAsProcessMakes() throws Exception {
        List<Path> passes = SmallSea.write(REGION.grid(), 12, folder.resolve("in"));
        Cli.process(REGION, folder.resolve("clean"), folder.resolve("in")).succeeded();
        String secret = UUID.randomUUID().toString();
        try (EmbeddedS3 s3 = new EmbeddedS3(folder.resolve("s3"), 0, "test", secret);
                EmbeddedKafka kafka = new EmbeddedKafka(folder.resolve("kafka"), 0)) {
            Map<String, String> environment = new HashMap<>(Map.of(
                    "SEAMARK_STORE_ENDPOINT",
                    s3.endpoint(),
                    "SEAMARK_STORE_ACCESS_KEY",
                    "test",
                    "SEAMARK_STORE_SECRET_KEY",
                    secret,
                    "SEAMARK_KAFKA_BOOTSTRAP_SERVERS",
                    kafka.address(),
                    "SEAMARK_INGEST_RECONCILE_SECONDS",
                    "86400",
                    "SEAMARK_REGIONS",
                    "[{name: sea, bbox: '%s', resolution: 0.02}]"
                            .formatted(REGION.grid().box())));
            StoreSettings store = StoreSettings.from(Settings.load(null, environment));
            Bucket raw = Bucket.raw(store);
            Bucket products = Bucket.products(store);
            raw.createIfMissing();
            // No notification is sent for these: only the reconciler's first sweep can find them.
            passes.subList(0, 4).forEach(pass -> raw.upload("missed/" + pass.getFileName(), pass));
            startServices(environment);
            await().atMost(Jvm.PATIENCE)
                    .until(() -> Stored.items(products, "sea/sst").size() == 4);

            try (KafkaProducer<String, String> minio = new KafkaProducer<>(
                    Map.of("bootstrap.servers", kafka.address()), new StringSerializer(), new StringSerializer())) {
                raw.write("broken.nc", "not a pass".getBytes(UTF_8), "text/plain");
                notify(minio, "broken.nc");
                minio.send(new ProducerRecord<>(Topics.SST, "sea", "not an item"));
                for (int pass = passes.size() - 1; pass >= 4; pass--) {
                    raw.upload("live/pass +" + pass, passes.get(pass));
                    notify(minio, "live%2Fpass+%2B" + pass);
                    notify(minio, "live%2Fpass+%2B" + pass);
                }
            }

            Map<String, String> expected = Stored.checksums(new DirectoryStore(folder.resolve("clean")), REGION);
            await().atMost(Jvm.PATIENCE).pollInterval(Duration.ofSeconds(2)).untilAsserted(() -> {
                assertThat(Stored.checksums(products, REGION)).isEqualTo(expected);
                Subscriber.assertAnnounced(kafka.address(), products, REGION);
            });
            assertThat(Subscriber.readAll(kafka.address(), Topics.DEAD_LETTERS))
                    .extracting(record -> record.value())
                    .hasSize(4)
                    .anyMatch(letter -> letter.contains("broken.nc") && letter.contains("not a format"));
            for (int port : services.keySet()) {
                assertThat(Jvm.get("http://127.0.0.1:" + port + "/q/metrics").body())
                        .contains("seamark_jobs_total", "seamark_products_total");
            }
            stopServices();
        }
    }

    private void startServices(Map<String, String> environment) throws IOException {
        for (String name : List.of("ingest", "sst", "current", "composite", "eddy")) {
            int port = Ports.claim(0, name);
            environment.put("SEAMARK_HTTP_PORT", Integer.toString(port));
            services.put(
                    port,
                    new Jvm(
                            name + "-service",
                            environment,
                            Outside.ROOT.resolve("station/target/" + name + "-service.log")));
        }
        services.keySet()
                .forEach(port -> await().atMost(Jvm.PATIENCE)
                        .pollInterval(Duration.ofSeconds(1))
                        .ignoreExceptions()
                        .until(() -> Jvm.get("http://127.0.0.1:" + port + "/q/health/ready")
                                        .statusCode()
                                == 200));
    }

    private static void notify(KafkaProducer<String, String> minio, String encodedKey) {
        minio.send(new ProducerRecord<>(Topics.ARRIVALS, encodedKey, """
                {"EventName":"s3:ObjectCreated:Put","Key":"","Records":[{"eventName":"s3:ObjectCreated:Put",
                 "s3":{"bucket":{"name":"seamark-raw"},"object":{"key":"%s"}}}]}""".formatted(encodedKey)));
    }

    @Test
    void aServiceWithAWrongKeyNamesItAndStops() throws Exception {
        try (Jvm service = new Jvm("eddy-service", Map.of("SEAMARK_EDDIES_RADIUS", "3"), folder.resolve("log"))) {
            assertThat(service.awaitExit()).isEqualTo(2);
            assertThat(service.output()).contains("SEAMARK_EDDIES_RADIUS");
        }
    }
}
