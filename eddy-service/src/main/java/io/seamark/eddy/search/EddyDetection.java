package io.seamark.eddy.search;

import io.seamark.common.geo.Grid;
import io.seamark.common.geo.LandMask;
import io.seamark.eddy.orientation.DominantOrientations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Search, outline and rejection, in that order. */
public final class EddyDetection {
    private static final double[] SIZES = {0.7, 0.85, 1, 1.15, 1.3};

    private final Grid grid;
    private final float[] sst;
    private final DominantOrientations orientations;
    private final SearchSettings settings;
    private final CoreOutline outlines;

    public EddyDetection(Grid grid, float[] sst, DominantOrientations orientations, SearchSettings settings) {
        this.grid = grid;
        this.sst = sst;
        this.orientations = orientations;
        this.settings = settings;
        outlines = new CoreOutline(grid, orientations);
    }

    /** From large to small; a smaller core inside a larger one is the same eddy. */
    public List<Core> run() {
        List<Core> accepted = new ArrayList<>();
        EddySearch.candidates(grid, orientations, settings).stream()
                .flatMap(candidate -> outline(candidate).stream())
                .sorted(Comparator.comparingDouble(core -> -core.outline().radiusM()))
                .forEachOrdered(core -> {
                    if (accepted.stream()
                            .noneMatch(larger ->
                                    larger.outline().contains(core.outline().centre()))) {
                        accepted.add(core);
                    }
                });
        return accepted;
    }

    /** Of the acceptable outlines around a candidate, the core is the one along the strongest front. */
    private Optional<Core> outline(EddySearch.Candidate candidate) {
        return Arrays.stream(SIZES)
                .mapToObj(size -> outlines.fit(Outline.circle(candidate.centre(), size * candidate.radiusM())))
                .filter(outline -> outline.contains(candidate.centre()))
                .map(outline -> new Core(
                        outline,
                        outlines.leakageDegrees(outline),
                        outline.scaled(0.3).mean(grid, sst)
                                - outline.scaled(1.3).mean(grid, sst)))
                .filter(this::isAcceptable)
                .max(Comparator.comparingDouble(core -> core.outline().mean(grid, orientations.frontStrength())));
    }

    private boolean isAcceptable(Core core) {
        Outline outline = core.outline();
        return outline.axisRatio() <= settings.maxAxisRatio()
                && core.leakageDegrees() <= settings.maxLeakageDegrees()
                && outline.radiusM() >= 1000 * settings.smallestRadiusKm()
                && !LandMask.isLand(outline.centre().lon(), outline.centre().lat());
    }
}
