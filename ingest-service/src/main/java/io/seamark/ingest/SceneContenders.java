package io.seamark.ingest;

import io.seamark.common.product.Identity;
import io.seamark.common.product.Json;
import io.seamark.common.product.Product;
import io.seamark.common.product.Source;
import io.seamark.common.stage.Daemons;
import io.seamark.common.store.ObjectStore;
import io.seamark.common.text.Checksum;
import java.time.Duration;
import java.util.List;

/**
 * Two files can hold versions of one pass, and two replicas can commit them at once. Each leaves a mark while it does,
 * so that the one which finishes first can wait for the other and see whose version has stayed.
 */
final class SceneContenders {
    /** A mark that stays longer was left by a process that died. Its job will come again. */
    private static final int MOST_LOOKS = 120;

    private static final Duration PAUSE = Duration.ofMillis(500);

    private final ObjectStore store;

    SceneContenders(ObjectStore store) {
        this.store = store;
    }

    /** Returns once no other file's version of the scene is being committed. */
    void commit(Identity scene, Source file, Runnable work) {
        String marks = Product.STATION_FOLDER + "committing-"
                + Checksum.of(scene.key()).substring(0, 24);
        String own = marks + "-" + Checksum.of(file.location()).substring(0, 24) + ".json";
        store.write(own, Json.bytes(Json.versioned().put("file", file.location())), Json.MEDIA_TYPE);
        try {
            work.run();
        } finally {
            store.delete(own);
        }
        List<ObjectStore.Entry> others = store.list(marks).toList();
        for (int look = 0; look < MOST_LOOKS && store.list(marks).anyMatch(others::contains); look++) {
            Daemons.pause(PAUSE);
        }
        store.list(marks).filter(others::contains).forEach(dead -> store.delete(dead.key()));
    }
}
