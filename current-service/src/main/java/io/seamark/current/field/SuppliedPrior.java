package io.seamark.current.field;

import io.seamark.common.geo.LandMask;
import io.seamark.common.geo.Position;
import io.seamark.current.forcing.SuppliedFlow;
import java.time.Duration;
import java.time.Instant;

/**
 * Altimetry or an ocean model as a prior. It knows only the broad flow, so it is compared with a smoothed field and
 * leaves jets narrow. It counts only as far as it agrees with what the images show.
 */
final class SuppliedPrior {
    private static final double RESOLVED_KM = 34;
    private static final double ALIKE_KM2 = 2500;
    private static final double ERROR_M_S = 0.05;
    private static final double ERROR_SHARE = 0.08;
    private static final double ERROR_A_DAY_M_S = 0.01;
    private static final double MISSING_MEAN_M_S = 0.15;

    /** Trust rises from none to full between these correlations with the images. */
    private static final double DISTRUSTED = 0.3;

    private static final double TRUSTED = 0.6;

    private final Tile tile;
    private final Vectors supplied;
    private final double leastError;
    private final boolean[] land;

    SuppliedPrior(Tile tile, SuppliedFlow flow, Instant centre) {
        this.tile = tile;
        land = LandMask.on(tile.grid());
        supplied = new Vectors(tile.nodes());
        for (int node = 0; node < tile.nodes(); node++) {
            Position place = tile.place(node);
            supplied.east()[node] = flow.east().at(place.lon(), place.lat());
            supplied.north()[node] = flow.north().at(place.lon(), place.lat());
        }
        double days = Math.abs(Duration.between(flow.time(), centre).toSeconds()) / 86_400.0;
        leastError = ERROR_M_S + ERROR_A_DAY_M_S * days + (flow.lacksMean() ? MISSING_MEAN_M_S : 0);
    }

    /** From 0 to 1, by its correlation with a field in the directions and places that the images fix. */
    double trust(Vectors velocity, Tensors seen) {
        Vectors broad = broad(velocity);
        double both = 0;
        double own = 0;
        double theirs = 0;
        for (int node = 0; node < tile.nodes(); node++) {
            float trace = seen.trace(node);
            if (trace > 0 && !Float.isNaN(supplied.east()[node] + supplied.north()[node] + broad.east()[node])) {
                both += seen.product(node, broad, supplied) / trace;
                own += seen.product(node, broad, broad) / trace;
                theirs += seen.product(node, supplied, supplied) / trace;
            }
        }
        double correlation = both / Math.sqrt(own * theirs);
        return correlation > DISTRUSTED ? Math.min(1, (correlation - DISTRUSTED) / (TRUSTED - DISTRUSTED)) : 0;
    }

    /** The supplied flow with the field's own detail added. A place where the two differ widely counts less. */
    Prior around(Vectors velocity, double trust) {
        Vectors broad = broad(velocity);
        double share = trust * tile.nodeKm() * tile.nodeKm() / ALIKE_KM2;

        Prior prior = Prior.none(tile);
        for (int node = 0; node < tile.nodes(); node++) {
            float east = supplied.east()[node] - broad.east()[node];
            float north = supplied.north()[node] - broad.north()[node];
            if (!Float.isNaN(east + north)) {
                double error = leastError + ERROR_SHARE * Math.hypot(supplied.east()[node], supplied.north()[node]);
                float weight = (float) (share / (error * error + (east * east + north * north) / 4));
                prior.velocity().east()[node] = velocity.east()[node] + east;
                prior.velocity().north()[node] = velocity.north()[node] + north;
                prior.weights().add(node, weight, 1, 0);
                prior.weights().add(node, weight, 0, 1);
            }
        }
        return prior;
    }

    private Vectors broad(Vectors velocity) {
        return new Vectors(broad(velocity.east()), broad(velocity.north()));
    }

    private float[] broad(float[] part) {
        float[] atSea = part.clone();
        for (int node = 0; node < atSea.length; node++) {
            atSea[node] = land[tile.cell(node)] ? Float.NaN : part[node];
        }
        return tile.smooth(atSea, RESOLVED_KM);
    }
}
