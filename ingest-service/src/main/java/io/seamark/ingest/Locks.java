package io.seamark.ingest;

import java.util.stream.Stream;

/** Keeps this process's threads from making the same thing at once. */
final class Locks {
    private final Object[] stripes = Stream.generate(Object::new).limit(64).toArray();

    void holding(Object name, Runnable work) {
        synchronized (stripes[Math.floorMod(name.hashCode(), stripes.length)]) {
            work.run();
        }
    }
}
