package io.seamark.current.field;

import io.seamark.common.raster.Rasters;
import java.util.List;

/**
 * What a fit itself says of its error at each node. Speeds are in m/s.
 *
 * @param open the root of the expected variance, times the share of it that the passes leave
 * @param posterior the same, or more where the splines are looser: at the edge of the box, and inshore
 * @param leastKnown what would be open if every direction were as bad as the worst
 * @param shareAlong the part of that variance which lies along the flow
 * @param departure from the expected flow or the suggested jets, around the node
 * @param unproven from 0 to 1: how nearly still water predicts the held-out passes as well as the flow. It is
 *     high beside a new wall too
 * @param speed around the node
 * @param openAtMost what may be open where the flow is worth showing for its speed
 * @param change of the flow in a day, around the node
 */
record Doubt(
        float[] open,
        float[] posterior,
        float[] leastKnown,
        float[] shareAlong,
        float[] departure,
        float[] unproven,
        float[] speed,
        float[] openAtMost,
        float[] change,
        float[] typical,
        float[] landShare,
        float[] standingShare,
        float[] faintness,
        Vectors windDrift) {
    static Doubt of(Cost cost, double[] fitted, Fronts fronts, Coast coast, float[] unproven, float[] disbelief) {
        Tile tile = cost.tile();
        StreamSplines splines = cost.splines();
        Prior prior = cost.prior();
        Tensors seen =
                cost.information(cost.at(fitted, Comparisons.Wanted.CURVATURE)).onVelocity();
        List<BandMatrix> curvatures =
                List.of(splines.project(seen).add(prior.flowCurvature(), 1), prior.bareCurvature());
        List<Tensors> covariances = Rasters.listOf(
                2, i -> splines.covariance(curvatures.get(i).factorised().inverse()));
        Tensors after = covariances.get(0);
        Tensors before = covariances.get(1);
        float[] variance = prior.expected.variance();
        Vectors velocity = splines.velocity(cost.steady(fitted));
        Vectors directions = velocity.directions();
        int nodes = tile.nodes();
        // A front that stands still seems to pin slow water down. So where a jet was given up, it may yet be there.
        float[] jet = Rasters.of(nodes, node -> Math.pow(disbelief[node], 2) * prior.expected.unseenJet(node));
        float[] open = root(Rasters.of(
                nodes, node -> Math.max(jet[node], variance[node] * after.trace(node) / before.trace(node))));
        float[] speed = root(tile.energyAround(velocity));
        // An eddy's calm centre is shown with its rim. Slow water beside a wall's jet may be only what feeds a part of
        // it.
        float[] openAtMost =
                Rasters.of(nodes, node -> prior.isBesideWall(node) ? Math.sqrt(velocity.squared(node)) : speed[node]);
        return new Doubt(
                open,
                Rasters.of(nodes, node -> Math.max(open[node], Math.sqrt(after.trace(node)))),
                root(Rasters.of(
                        nodes,
                        node -> Math.max(
                                jet[node], variance[node] * Math.min(1, after.largest(node) / before.largest(node))))),
                Rasters.of(nodes, node -> after.product(node, directions, directions) / after.trace(node)),
                root(prior.surprise(velocity)),
                Rasters.of(nodes, node -> Math.max(unproven[node], prior.unseenBesideWall(node))),
                speed,
                openAtMost,
                root(tile.energyAround(splines.velocity(cost.change(fitted)))),
                prior.expected.typical(),
                coast.landShare(),
                fronts.standingShare(),
                fronts.faintness(),
                cost.passing().wind.centralDay);
    }

    private static float[] root(float[] squares) {
        return Rasters.of(squares.length, node -> Math.sqrt(squares[node]));
    }
}
