package io.seamark.current.marker;

import java.util.HashMap;
import java.util.Map;

/** K of one patch at the shifts in one image. Each is worked out once. */
final class Likeness {
    private final Patch patch;
    private final Contrasts image;
    private final Map<Integer, Double> known = new HashMap<>(64);

    Likeness(Patch patch, Contrasts image) {
        this.patch = patch;
        this.image = image;
    }

    double at(int dx, int dy) {
        Double similarity = known.get(key(dx, dy));
        if (similarity == null) {
            similarity = patch.against(image, dx, dy);
            known.put(key(dx, dy), similarity);
        }
        return similarity;
    }

    static int key(int dx, int dy) {
        return dy * 4105 + dx;
    }
}
