package io.seamark.current.field;

import io.seamark.current.field.Comparisons.Wanted;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.UnaryOperator;

/** Lowers a cost by limited-memory BFGS, from the cost's own estimate of its curvature. No step is taken that does not lower it. */
final class Descent {
    /** A step that fails is shortened where it lost, and after that to a third everywhere. */
    private static final int TRIES = 4;

    /** Unknowns that are within their errors of the best cost half a nat each, so less than this is nothing. */
    private static final double NEGLIGIBLE_NATS_EACH = 1e-3;

    private static final int STEPS_PER_CURVATURE = 7;

    /** A step, and how the gradient changed over it. */
    private record Lesson(double[] step, double[] change, double product) {}

    private final Cost cost;
    private final Deque<Lesson> lessons = new ArrayDeque<>();
    private UnaryOperator<double[]> inverseCurvature;
    private Cost.Point point;
    private StepShares shares;

    private Descent(Cost cost, double[] start) {
        this.cost = cost;
        shares = StepShares.whole(cost.tile());
        point = cost.at(start, Wanted.CURVATURE);
        inverseCurvature = cost.inverseCurvature(point);
    }

    static double[] from(double[] start, Cost cost, int mostSteps) {
        Descent descent = new Descent(cost, start);
        for (int step = 1; step <= mostSteps; step++) {
            Wanted wanted = step == mostSteps
                    ? Wanted.LIKENESS
                    : step % STEPS_PER_CURVATURE == 0 ? Wanted.CURVATURE : Wanted.GRADIENT;
            if (!descent.step(wanted)) {
                break;
            }
        }
        return descent.point.unknowns();
    }

    /** Whether it gained enough to go on. Takes what the next step wants to know of its end. */
    private boolean step(Wanted wanted) {
        double[] direction = shares.of(direction(), cost);
        for (int tried = 0; tried < TRIES; tried++) {
            double[] unknowns = point.unknowns().clone();
            add(unknowns, -Math.pow(3, -Math.max(0, tried - 1)), direction);
            Cost.Point next = cost.at(unknowns, wanted);
            double fall = next.fallFrom(point);
            if (tried == 0) {
                StepShares earned = StepShares.earned(cost.tile(), point, next);
                shares = shares.after(earned);
                direction = fall > 0 ? direction : earned.of(direction, cost);
            }
            if (fall > 0) {
                if (wanted != Wanted.LIKENESS) {
                    learn(next);
                }
                if (wanted == Wanted.CURVATURE) {
                    inverseCurvature = cost.inverseCurvature(next);
                }
                point = next;
                return fall > NEGLIGIBLE_NATS_EACH * unknowns.length || tried > 0;
            }
        }
        // What earlier steps taught may no longer hold here, so the curvature is taken afresh.
        if (lessons.isEmpty()) {
            return false;
        }
        lessons.clear();
        point = cost.at(point.unknowns(), Wanted.CURVATURE);
        inverseCurvature = cost.inverseCurvature(point);
        return step(wanted);
    }

    private void learn(Cost.Point next) {
        double[] step = next.unknowns().clone();
        double[] change = next.gradient().clone();
        add(step, -1, point.unknowns());
        add(change, -1, point.gradient());
        double product = dot(step, change);
        if (product > 0) {
            lessons.push(new Lesson(step, change, product));
        }
    }

    /** The two-loop recursion, uphill. */
    private double[] direction() {
        double[] rest = point.gradient().clone();
        Deque<Double> shares = new ArrayDeque<>();
        for (Lesson lesson : lessons) {
            shares.push(dot(lesson.step(), rest) / lesson.product());
            add(rest, -shares.element(), lesson.change());
        }
        double[] direction = inverseCurvature.apply(rest);
        lessons.descendingIterator()
                .forEachRemaining(lesson -> add(
                        direction, shares.pop() - dot(lesson.change(), direction) / lesson.product(), lesson.step()));
        return direction;
    }

    static void add(double[] sum, double factor, double[] vector) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * vector[i];
        }
    }

    static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }
}
