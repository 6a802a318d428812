package io.seamark.current.field;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Lends maps to one thread. A fit needs the same few megabytes for each of hundreds of meetings. */
final class SpareMaps {
    private final Map<Integer, Deque<float[]>> spare = new HashMap<>();
    private final List<float[]> lent = new ArrayList<>();

    float[] zeros(int length) {
        float[] map = spareOf(length).poll();
        if (map == null) {
            map = new float[length];
        } else {
            Arrays.fill(map, 0);
        }
        lent.add(map);
        return map;
    }

    float[][] zeros(int maps, int length) {
        float[][] all = new float[maps][];
        Arrays.setAll(all, map -> zeros(length));
        return all;
    }

    /** Nothing that was lent may be used after this. */
    void takeBack() {
        lent.forEach(map -> spareOf(map.length).push(map));
        lent.clear();
    }

    private Deque<float[]> spareOf(int length) {
        return spare.computeIfAbsent(length, absent -> new ArrayDeque<>());
    }
}
