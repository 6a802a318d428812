package io.seamark.current.field;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The order of the fit. It starts from still water, so the first band must be coarse enough that the water moves
 * little more than its scale between the closest passes. Finer bands and longer pairs follow.
 */
final class Schedule {
    /** Two images by their place in time order. */
    record Pair(int earlier, int later, double hours) {}

    /** Some Gauss-Newton steps on the band between two scales, each the reach of a mean in nodes. */
    record Phase(int reach, int backgroundReach, List<Pair> pairs, int steps) {
        boolean isFinest() {
            return reach == 0;
        }
    }

    private static final int STEPS = 5;
    private static final int LONG_PAIR_STEPS = 4;

    /** More of them let the fit wander where patterns fade between passes. */
    private static final int MOST_FINE_STEPS = 7;

    private static final int MOST_STEPS = 20;
    private static final double STEPS_PER_NODE = 4;
    private static final int BACKGROUND = 3;
    private static final double HALF_A_DAY = 12.5;

    /** The first phases take pairs up to this many times the usual interval. */
    private static final double BRIEF = 1.8;

    private static final int COARSEST = 4;

    /** The speed whose displacement between the closest passes sets the first band. */
    private static final double BRISK_M_S = 0.4;

    private Schedule() {}

    static List<Phase> of(List<Pair> pairs, Tile tile) {
        Map<Integer, Double> closest = pairs.stream().collect(Collectors.toMap(Pair::later, Pair::hours, Math::min));
        double usualHours = closest.values().stream().sorted().toList().get((closest.size() - 1) / 2);
        double movedNodes = BRISK_M_S * usualHours * 3.6 / (tile.grid().typicalCellKm() * tile.stride());
        List<Pair> brief = upTo(BRIEF * usualHours, pairs);
        // Across a jet, the match spreads from the slow flanks to the core a little with each step.
        int coarseSteps = (int) Math.max(STEPS, Math.min(MOST_STEPS, STEPS_PER_NODE * movedNodes));

        Deque<Phase> phases = new ArrayDeque<>();
        phases.push(new Phase(0, BACKGROUND, pairs, LONG_PAIR_STEPS - 1));
        phases.push(new Phase(0, BACKGROUND, upTo(Math.max(HALF_A_DAY, 2.2 * usualHours), pairs), LONG_PAIR_STEPS));
        phases.push(new Phase(0, BACKGROUND, brief, Math.min(coarseSteps - 1, MOST_FINE_STEPS)));
        for (int reach = 1; reach == 1 || (reach <= COARSEST && reach < 2 * movedNodes); reach *= 2) {
            phases.push(new Phase(reach, (BACKGROUND + 1) * (reach + 1), brief, coarseSteps));
        }
        return List.copyOf(phases);
    }

    private static List<Pair> upTo(double hours, List<Pair> pairs) {
        return pairs.stream().filter(pair -> pair.hours() <= hours).toList();
    }
}
