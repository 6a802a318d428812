package io.seamark.current.field;

import io.seamark.common.raster.Gaussian;
import io.seamark.current.field.StreamSplines.Tensors;
import io.seamark.current.field.StreamSplines.Vectors;
import java.util.List;

/** The error of the field: what the images leave open, how far parts of the window disagree, and a share of the speed. */
final class FieldError {
    private static final double COHERENCE_KM = 20;
    private static final double CHANCE_COHERENCE = 0.25;

    /** These weights were set on simulated seas, so that about 68 % of true errors are smaller. */
    private static final double OPEN = 1.8;

    private static final double DISAGREEMENT = 1.2;
    private static final double SHARE_OF_SPEED = 0.08;

    /** The further share where the pattern has almost no gradient along the flow. */
    private static final double UNSEEN_SHARE = 0.6;

    private static final double ENOUGH_ALONG = 0.03;

    private final Tile tile;
    private final StreamSplines splines;
    private final NormalTerms terms;
    private final BandMatrix prior;
    private final double sigmaNodes;

    FieldError(Tile tile, StreamSplines splines, NormalTerms terms, BandMatrix prior) {
        this.tile = tile;
        this.splines = splines;
        this.terms = terms;
        this.prior = prior;
        sigmaNodes = Math.max(3, COHERENCE_KM / tile.grid().typicalCellKm() / tile.stride());
    }

    /** In m/s. The open part leaves out the share of the speed, and says whether the images constrain the field at all. */
    record Errors(float[] total, float[] open) {}

    Errors of(Vectors velocity) {
        float[] coherence = terms.coherence(sigmaNodes);
        float[] along = terms.shareAlong(velocity, coherence, sigmaNodes);
        float[] open = openVariance(coherence);
        float[] disagreement = disagreement();
        Errors errors = new Errors(new float[open.length], new float[open.length]);
        for (int node = 0; node < open.length; node++) {
            double speedSquared = Mismatch.square(velocity.east()[node]) + Mismatch.square(velocity.north()[node]);
            double share = SHARE_OF_SPEED + UNSEEN_SHARE * Math.exp(-along[node] / ENOUGH_ALONG);
            double variance = OPEN * OPEN * open[node] + DISAGREEMENT * DISAGREEMENT * disagreement[node];
            errors.open()[node] = (float) Math.sqrt(variance);
            errors.total()[node] = (float) Math.sqrt(variance + share * share * speedSquared);
        }
        return errors;
    }

    /** From the normal equations. Noise has gradients too, so images count only as far as they came to agree. */
    private float[] openVariance(float[] coherence) {
        Tensors claimed = terms.weights(0);
        Tensors trusted = new Tensors(coherence.length);
        for (int node = 0; node < coherence.length; node++) {
            float trust = (float) Math.max(0, (coherence[node] - CHANCE_COHERENCE) / (1 - CHANCE_COHERENCE));
            trusted.eastEast()[node] = trust * claimed.eastEast()[node];
            trusted.eastNorth()[node] = trust * claimed.eastNorth()[node];
            trusted.northNorth()[node] = trust * claimed.northNorth()[node];
        }
        return splines.variance(
                splines.project(trusted).add(prior, 1).factorised().inverse());
    }

    /** The scatter of the steps that each part of the window asks for. It sees tides and cloud, which those equations cannot. */
    private float[] disagreement() {
        BandMatrix factor = splines.project(terms.weights(0)).add(prior, 1).factorised();
        List<Vectors> steps = terms.partPulls.stream()
                .map(pull -> splines.velocity(factor.solve(splines.project(pull))))
                .toList();
        Vectors total = splines.velocity(factor.solve(splines.project(terms.pulls(0))));
        float[] variance = new float[tile.nodes()];
        for (Vectors step : steps) {
            for (int node = 0; node < variance.length; node++) {
                variance[node] += Mismatch.square(step.east()[node] - total.east()[node] / steps.size())
                        + Mismatch.square(step.north()[node] - total.north()[node] / steps.size());
            }
        }
        return Gaussian.smooth(variance, tile.nodesWide(), sigmaNodes);
    }
}
