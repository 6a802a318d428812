package io.seamark.current.marker;

import io.seamark.common.geo.Grid;
import io.seamark.common.geo.LandMask;
import io.seamark.common.geo.Position;
import io.seamark.common.pass.Marker;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Follows patches of one image into a later one. */
public final class MarkerSearch {
    private static final int COARSE_STRIDE = 2;
    private static final int CANDIDATES = 3;

    /** Further than this, in patch half-widths, a pattern has been sheared beyond recognition. */
    private static final int FARTHEST_SHIFT = 3;

    /** No match is placed better than this share of a cell. */
    private static final double FINEST_CELLS = 0.25;

    /** Unrelated patches reach this K by chance when so many shifts are tried. */
    private static final double CHANCE_SIMILARITY = 0.35;

    private final Grid grid;
    private final ThermalImage earlier;
    private final ThermalImage later;
    private final MarkerSettings settings;
    private final int reach;

    public MarkerSearch(Grid grid, ThermalImage earlier, ThermalImage later, MarkerSettings settings) {
        this.grid = grid;
        this.earlier = earlier;
        this.later = later;
        this.settings = settings;
        this.reach = settings.patchReach(grid);
    }

    /** One attempt every half patch. */
    public List<Marker> run() {
        int columns = earlier.width() / reach;
        List<Optional<Marker>> lattice = IntStream.range(0, columns * (earlier.height() / reach))
                .parallel()
                .mapToObj(i -> follow(i % columns * reach + reach / 2, i / columns * reach + reach / 2))
                .toList();
        return NeighbourCheck.supported(lattice, columns);
    }

    private Optional<Marker> follow(int column, int row) {
        Patch patch = new Patch(earlier, column, row, reach, 1, settings.similarity());
        if (!patch.isClear()) {
            return Optional.empty();
        }
        Instant start = earlier.timeAround(column, row, reach);
        double farthestM = settings.fastestMetresPerSecond()
                * Duration.between(start, later.timeAround(column, row, reach)).toSeconds();
        return bestMatch(patch, farthestM).flatMap(match -> judge(patch, match, start));
    }

    /** A quick look over the whole range, then a full one around its best peaks. */
    private Optional<Match> bestMatch(Patch patch, double farthestM) {
        Patch coarse = new Patch(earlier, patch.column, patch.row, reach, COARSE_STRIDE, settings.similarity());
        double rangeX = Math.min(FARTHEST_SHIFT * reach, farthestM / grid.cellWidthM(patch.row));
        double rangeY = Math.min(FARTHEST_SHIFT * reach, farthestM / grid.cellHeightM(patch.row));
        List<Match> looks = new ArrayList<>();
        for (int dy = -(int) (rangeY / COARSE_STRIDE) * COARSE_STRIDE; dy <= rangeY; dy += COARSE_STRIDE) {
            for (int dx = -(int) (rangeX / COARSE_STRIDE) * COARSE_STRIDE; dx <= rangeX; dx += COARSE_STRIDE) {
                double similarity = dx * dx / (rangeX * rangeX) + dy * dy / (rangeY * rangeY) <= 1
                        ? coarse.against(later, dx, dy)
                        : 0;
                if (similarity > CHANCE_SIMILARITY / 3) {
                    looks.add(new Match(dx, dy, similarity));
                }
            }
        }
        return looks.stream()
                .sorted(Comparator.comparingDouble(Match::similarity).reversed())
                .limit(CANDIDATES)
                .map(look -> Match.climb(patch, later, look.dx(), look.dy()))
                .filter(match -> match.similarity() > CHANCE_SIMILARITY)
                .max(Comparator.comparingDouble(Match::similarity));
    }

    private Optional<Marker> judge(Patch patch, Match match, Instant start) {
        double dx = match.dx() + match.refinement(patch, later, 1, 0);
        double dy = match.dy() + match.refinement(patch, later, 0, 1);
        Patch found =
                new Patch(later, patch.column + match.dx(), patch.row + match.dy(), reach, 1, settings.similarity());
        Instant end = later.timeAround(found.column, found.row, reach);
        double seconds = (double) Duration.between(start, end).toSeconds();
        if (Double.isNaN(dx + dy) || seconds <= 0) {
            return Optional.empty();
        }
        double widthM = grid.cellWidthM(patch.row + dy / 2);
        double heightM = grid.cellHeightM(patch.row + dy / 2);
        double u = dx * widthM / seconds;
        double v = dy * heightM / seconds;
        double maxError = Math.max(settings.maxError(), settings.maxRelativeError() * Math.hypot(u, v));
        double limitM = Math.min(maxError * seconds / settings.errorFactor(), reach * Math.min(widthM, heightM));
        double radiusM = Math.max(
                FINEST_CELLS * Math.max(widthM, heightM),
                Math.max(
                        AprioriAccuracy.cutRadiusM(patch, earlier, match.similarity(), widthM, heightM, limitM),
                        AprioriAccuracy.cutRadiusM(found, later, match.similarity(), widthM, heightM, limitM)));
        Position middle = grid.position(patch.column + dx / 2, patch.row + dy / 2);
        if (radiusM > limitM
                || Math.hypot(u, v) > settings.fastestMetresPerSecond()
                || LandMask.isLand(middle.lon(), middle.lat())) {
            return Optional.empty();
        }
        return Optional.of(
                new Marker(middle, u, v, settings.errorFactor() * radiusM / seconds, start, end, match.similarity()));
    }
}
