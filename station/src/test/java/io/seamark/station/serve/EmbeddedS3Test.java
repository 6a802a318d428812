package io.seamark.station.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.seamark.common.failure.UnavailableException;
import io.seamark.common.settings.Settings;
import io.seamark.common.stage.Daemons;
import io.seamark.common.store.Bucket;
import io.seamark.common.store.DirectoryStore;
import io.seamark.common.store.ObjectStore;
import io.seamark.common.store.StoreSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedS3Test {
    @TempDir
    Path folder;

    private final List<String> created = new CopyOnWriteArrayList<>();
    private EmbeddedS3 s3;
    private Bucket raw;

    @BeforeEach
    void start() {
        String secret = UUID.randomUUID().toString();
        s3 = new EmbeddedS3(folder.resolve("s3"), 0, "test", secret);
        raw = Bucket.raw(StoreSettings.from(Settings.defaults()
                .with("store.endpoint", s3.endpoint())
                .with("store.access-key", "test")
                .with("store.secret-key", secret)));
        raw.createIfMissing();
        s3.whenCreated((bucket, key) -> created.add(key));
    }

    @AfterEach
    void stop() {
        s3.close();
    }

    @Test
    void keysAreListedInOrderOverSeveralPages() throws IOException {
        List<String> keys = Stream.concat(
                        Stream.of("a-b", "a.b", "a/b/c", "a0", "я + x"),
                        IntStream.range(1000, 2010).mapToObj(number -> "a/" + number))
                .sorted()
                .toList();
        keys.forEach(key -> new DirectoryStore(folder.resolve("s3/seamark-raw")).write(key, new byte[1], ""));

        assertThat(raw.list("").map(ObjectStore.Entry::key)).containsExactlyElementsOf(keys);
        assertThat(raw.list("a", "a/2008").map(ObjectStore.Entry::key)).containsExactly("a/2009", "a/b/c", "a0");
        assertThat(raw.list("a0/")).isEmpty();
    }

    @Test
    void aFinishedUploadIsNotifiedAndOneThatWasCutOffIsNoObject() throws IOException {
        String whole = "pass-" + UUID.randomUUID();
        raw.write(whole, new byte[3], "text/plain");
        raw.upload("parts", Files.write(folder.resolve("large"), new byte[11 << 20]));
        Files.write(folder.resolve("s3/seamark-raw/half-" + UUID.randomUUID()), new byte[3]);

        assertThat(created).containsExactly(whole, "parts");
        assertThat(raw.list(""))
                .containsExactly(
                        raw.stat("parts").orElseThrow(), raw.stat(whole).orElseThrow());
    }

    @Test
    void aConnectionThatBreaksDuringAListingIsAnOutage() throws IOException {
        try (ServerSocket rude = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Daemons.repeat("hanging up", Duration.ofMillis(1), () -> {
                try (Socket client = rude.accept()) {
                    client.getInputStream().read(new byte[9999]);
                } catch (IOException closed) {
                    LockSupport.park();
                }
            });
            Bucket broken = Bucket.raw(StoreSettings.from(Settings.defaults()
                    .with("store.endpoint", "http://127.0.0.1:" + rude.getLocalPort())
                    .with("store.access-key", "test")
                    .with("store.secret-key", "any")));
            assertThatThrownBy(() -> broken.list("").toList())
                    .isInstanceOf(UnavailableException.class)
                    .hasMessageContaining("cannot list");
        }
    }
}
