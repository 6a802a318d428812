package io.seamark.current.marker;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * How far a patch can be shifted against itself and still look as like itself as its match did. A straight front
 * can slide along itself, so its cut is long, however high K is.
 */
final class AprioriAccuracy {
    private static final int[][] NEIGHBOURS = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {1, -1}, {-1, 1}, {-1, -1}};

    private AprioriAccuracy() {}

    /** The largest radius, in metres, of the cut through the patch's own K at a level. Stops once past the limit. */
    static double cutRadiusM(
            Patch patch, Contrasts own, double level, double cellWidthM, double cellHeightM, double limitM) {
        Likeness likeness = new Likeness(patch, own);
        Set<Integer> entered = new HashSet<>(Set.of(Likeness.key(0, 0)));
        Deque<Match> inside = new ArrayDeque<>(List.of(new Match(0, 0, 1)));
        double squared = 0;
        while (!inside.isEmpty() && squared <= limitM * limitM) {
            Match from = inside.pop();
            for (int[] step : NEIGHBOURS) {
                int dx = from.dx() + step[0];
                int dy = from.dy() + step[1];
                double similarity = dx == 0 && dy == 0 ? 1 : likeness.at(dx, dy);
                if (similarity >= level && entered.add(Likeness.key(dx, dy))) {
                    inside.push(new Match(dx, dy, similarity));
                }
                // Where cloud hides the next shift, the cut may go on at least that far.
                double share = similarity < level ? (from.similarity() - level) / (from.similarity() - similarity) : 1;
                double east = (from.dx() + share * step[0]) * cellWidthM;
                double north = (from.dy() + share * step[1]) * cellHeightM;
                squared = Math.max(squared, east * east + north * north);
            }
        }
        return Math.sqrt(squared);
    }
}
