package io.seamark.current.field;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The order of the fit. It may start from still water, so the first band must be coarse enough that the water moves
 * little more than its scale between the closest passes. Finer bands and longer pairs follow.
 */
final class Schedule {
    /** Two images by their place in time order. A quick pair is closer than pairs usually may be. */
    record Pair(int earlier, int later, double hours, boolean isQuick) {}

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
    private static final int QUICK_STEPS = 6;

    /** From still water the fit has further to go than from an earlier field. */
    private static final int WITHOUT_MEMORY = 2;

    private static final double BACKGROUND_KM = 12;
    private static final double HALF_A_DAY = 12.5;

    /** The first phases take pairs up to this many times the usual interval. */
    private static final double BRIEF = 1.8;

    private static final int COARSEST = 4;

    /** The speed whose displacement between the closest passes sets the first band. */
    private static final double BRISK_M_S = 0.4;

    private Schedule() {}

    /** The median interval from an image to its closest partner, quick pairs aside. */
    static double usualHours(List<Pair> pairs) {
        Map<Integer, Double> closest = pairs.stream()
                .filter(pair -> !pair.isQuick())
                .collect(Collectors.toMap(Pair::later, Pair::hours, Math::min));
        return closest.values().stream().sorted().toList().get((closest.size() - 1) / 2);
    }

    static List<Phase> of(List<Pair> pairs, Tile tile, boolean fromMemory) {
        double usualHours = usualHours(pairs);
        double movedNodes = BRISK_M_S * usualHours * 3.6 / tile.nodeKm();
        List<Pair> brief = upTo(BRIEF * usualHours, pairs);
        // Across a jet, the match spreads from the slow flanks to the core a little with each step.
        int coarseSteps = fromMemory
                ? STEPS
                : WITHOUT_MEMORY * (int) Math.max(STEPS, Math.min(MOST_STEPS, STEPS_PER_NODE * movedNodes));
        int longSteps = fromMemory ? LONG_PAIR_STEPS : WITHOUT_MEMORY * LONG_PAIR_STEPS;
        int background = (int) Math.max(2, Math.round(BACKGROUND_KM / tile.nodeKm()));

        Deque<Phase> phases = new ArrayDeque<>();
        phases.push(new Phase(0, background, pairs, longSteps - 1));
        phases.push(new Phase(0, background, upTo(Math.max(HALF_A_DAY, 2.2 * usualHours), pairs), longSteps));
        phases.push(new Phase(0, background, brief, Math.min(coarseSteps - 1, MOST_FINE_STEPS)));
        for (int reach = 1; reach == 1 || (reach <= COARSEST && reach < 2 * movedNodes); reach *= 2) {
            phases.push(new Phase(reach, (background + 1) * (reach + 1), brief, coarseSteps));
        }
        List<Pair> quick = pairs.stream().filter(Pair::isQuick).toList();
        if (!quick.isEmpty()) {
            phases.push(new Phase(0, background, quick, QUICK_STEPS));
        }
        return List.copyOf(phases);
    }

    private static List<Pair> upTo(double hours, List<Pair> pairs) {
        return pairs.stream().filter(pair -> pair.hours() <= hours).toList();
    }
}
