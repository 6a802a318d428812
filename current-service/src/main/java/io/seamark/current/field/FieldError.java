package io.seamark.current.field;

import java.util.Optional;

/**
 * The field's error at each node, in m/s: a sum of variances, one for each sign of doubt. The factors were fitted on
 * several seas at once, so that about 68 % of true errors are smaller and few are far larger (docs/methods.md).
 *
 * @param open what the equations alone leave open, which says whether the field is constrained at all
 */
record FieldError(float[] along, float[] across, float[] open) {
    /** The penalty is looser than real seas are, so what is open counts in full only from about this size. */
    private static final double OPEN_M_S = 0.1;

    private static final double OPEN = 2.6;

    /** More is open in fast water. For each m/s. */
    private static final double OPEN_AT_SPEED = 4;

    /** A broad front may carry a jet of any speed that is left open. For each kelvin a kilometre. */
    private static final double OPEN_AT_FRONT = 160;

    /** Weaker fronts than this carry little, in kelvin a kilometre. */
    private static final double FRONT = 0.04;

    private static final double UNEXPLAINED = 65;
    private static final double DEPARTURE = 0.3;

    /** A faint pattern that neither fits well nor agrees with the day before. */
    private static final double RESTLESS = 450;

    /** A jet along the shore, hidden in a faint pattern. */
    private static final double HIDDEN_INSHORE_M_S = 2.5;

    /** A faint pattern that is seen only twice a day. */
    private static final double SELDOM_SEEN_M_S = 0.3;

    /** Without an earlier field, the fit has had less time to bring jets and eddies up to speed. */
    private static final double FIRST_SIGHT_SHARE = 0.15;

    private static final double FIRST_SIGHT_AT_FRONT = 6;

    /** The slab's depth is a guess, and the wind a forecast. */
    private static final double WIND_SHARE = 0.7;

    private static final double WIND_SWINGS_M_S = 0.03;

    /** Of the variances that have no direction of their own. */
    private static final double SHARE_ALONG = 0.7;

    /** Errors level off toward this, since few currents are faster. */
    private static final double WIDEST_M_S = 1.5;

    static FieldError of(
            ErrorSources sources,
            Tensors covariance,
            MeanFronts fronts,
            Optional<Prior> memory,
            double usualHours,
            Optional<Vectors> windDrift) {
        int nodes = sources.tile.nodes();
        float[] unseen = sources.speedUnseen();
        float[] faint = sources.faintness();
        float[] unexplained = sources.unexplained();
        float[] squaredSpeed = sources.squaredSpeedAround();
        float[] land = sources.landAround();
        float[] departure = memory.map(sources::departure).orElseGet(() -> new float[nodes]);
        float[] firstSight = sources.firstSight(memory);
        FieldError error = new FieldError(new float[nodes], new float[nodes], new float[nodes]);
        for (int node = 0; node < nodes; node++) {
            double open = covariance.trace(node);
            double front = fronts.broad()[node];
            double openFactor = square(OPEN) * open / (open + square(OPEN_M_S))
                    + square(OPEN_AT_FRONT * front * front / (front + FRONT)) * open / (open + square(OPEN_M_S / 2))
                    + square(OPEN_AT_SPEED) * squaredSpeed[node];
            double openAlong = covariance.product(node, sources.directions, sources.directions);
            double whereFaint = square(RESTLESS) * departure[node] * unexplained[node]
                    + square(HIDDEN_INSHORE_M_S) * land[node] * unseen[node]
                    + square(SELDOM_SEEN_M_S * square(Math.min(1, usualHours / 12)));
            double undirected = square(UNEXPLAINED * unexplained[node])
                    + square(DEPARTURE) * departure[node]
                    + faint[node] * whereFaint
                    + firstSight[node]
                            * (square(FIRST_SIGHT_SHARE) * squaredSpeed[node] + square(FIRST_SIGHT_AT_FRONT * front));
            if (windDrift.isPresent()) {
                undirected += square(WIND_SHARE) * windDrift.get().squared(node) + square(WIND_SWINGS_M_S);
            }
            double along = openFactor * openAlong + SHARE_ALONG * undirected;
            double across = openFactor * Math.max(0, open - openAlong) + (1 - SHARE_ALONG) * undirected;
            double levelling = 1 + (along + across) / square(WIDEST_M_S);
            error.along[node] = (float) Math.sqrt(along / levelling);
            error.across[node] = (float) Math.sqrt(across / levelling);
            error.open[node] = (float) Math.sqrt(open);
        }
        return error;
    }

    private static double square(double value) {
        return value * value;
    }
}
