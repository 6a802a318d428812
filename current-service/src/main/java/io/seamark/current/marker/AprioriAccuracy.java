package io.seamark.current.marker;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How far a patch can be shifted against itself and still look as like itself as its match did. A straight front
 * can slide along itself, so its cut is long, however high K is.
 */
final class AprioriAccuracy {
    private static final int[][] NEIGHBOURS = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {1, -1}, {-1, 1}, {-1, -1}};

    private AprioriAccuracy() {}

    /** The largest radius, in metres, of the cut through the patch's own K at a level. Stops once past the limit. */
    static double cutRadiusM(
            Patch patch, CarriedImage own, double level, double cellWidthM, double cellHeightM, double limitM) {
        Map<Integer, Double> seen = new HashMap<>(Map.of(0, 1.0));
        Deque<Match> inside = new ArrayDeque<>(List.of(new Match(0, 0, 1)));
        double radius = 0;
        while (!inside.isEmpty() && radius <= limitM) {
            Match from = inside.pop();
            for (int[] step : NEIGHBOURS) {
                int dx = from.dx() + step[0];
                int dy = from.dy() + step[1];
                Double known = seen.get(dy * 65_536 + dx);
                double similarity = known == null ? patch.against(own, dx, dy) : known;
                seen.put(dy * 65_536 + dx, similarity);
                if (known == null && similarity >= level) {
                    inside.push(new Match(dx, dy, similarity));
                }
                // Where cloud hides the next shift, the cut may go on at least that far.
                double share = similarity < level ? (from.similarity() - level) / (from.similarity() - similarity) : 1;
                radius = Math.max(
                        radius,
                        Math.hypot(
                                (from.dx() + share * step[0]) * cellWidthM,
                                (from.dy() + share * step[1]) * cellHeightM));
            }
        }
        return radius;
    }
}
