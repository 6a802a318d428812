package io.seamark.common.instrument;

import com.github.benmanes.caffeine.cache.Cache;
import io.seamark.common.cache.Caches;
import io.seamark.common.failure.BadInputException;
import io.seamark.common.geo.Angles;
import io.seamark.common.geo.Grid;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The normalised geostationary projection of CGMS. Rows and columns count from zero.
 *
 * @param eastPerColumn the scan angle of one column, in radians
 * @param centreColumn where the satellite looks straight down
 * @param wgs84 whether the Earth is that of WGS 84, and not the slightly flatter one of CGMS
 * @param sweepX whether it is GOES-R's fixed grid, whose angle east is taken within the plane of each row
 */
public record Disc(
        double lon,
        double eastPerColumn,
        double southPerRow,
        double centreColumn,
        double centreRow,
        int columns,
        boolean wgs84,
        boolean sweepX) {
    public static final double DISTANCE_KM = 42_164;
    private static final double GOES_DISTANCE_KM = 42_164.16;
    private static final double EQUATOR_KM = 6378.169;
    private static final double POLE_KM = 6356.5838;
    private static final int MAX_COLUMNS = 22_000;

    /** Each segment of a scan asks again. */
    private static final Cache<Map.Entry<Disc, Grid>, Optional<Extent>> EXTENTS =
            Caches.builder().maximumSize(100).build();

    public Disc {
        if (!(Math.abs(lon) <= 360
                && isStep(eastPerColumn)
                && isStep(southPerRow)
                && Math.abs(centreColumn) < 1e5
                && Math.abs(centreRow) < 1e5
                && columns > 1
                && columns <= MAX_COLUMNS)) {
            throw new BadInputException("its projection is impossible: longitude " + lon + ", " + columns
                    + " columns (at most " + MAX_COLUMNS + "), steps of " + eastPerColumn + " and " + southPerRow
                    + " radians, centre at column "
                    + centreColumn + " and line " + centreRow);
        }
    }

    private static boolean isStep(double radians) {
        return Math.abs(radians) > 1e-6 && Math.abs(radians) < 1e-2;
    }

    /** From the factors and offsets of a header, which count from one. */
    public static Disc of(double lon, double cfac, double lfac, double coff, double loff, int columns) {
        return new Disc(
                lon,
                Math.toRadians(65_536 / cfac),
                Math.toRadians(65_536 / lfac),
                coff - 1,
                loff - 1,
                columns,
                false,
                false);
    }

    public Disc onWgs84() {
        return new Disc(lon, eastPerColumn, southPerRow, centreColumn, centreRow, columns, true, sweepX);
    }

    /** With pixels that each join a square of these. */
    public Disc coarser(int side) {
        double inset = (side - 1) / 2.0;
        return new Disc(
                lon,
                eastPerColumn * side,
                southPerRow * side,
                (centreColumn - inset) / side,
                (centreRow - inset) / side,
                columns / side,
                wgs84,
                sweepX);
    }

    public Disc movedBy(double columnShift, double rowShift) {
        return new Disc(
                lon,
                eastPerColumn,
                southPerRow,
                centreColumn + columnShift,
                centreRow + rowShift,
                columns,
                wgs84,
                sweepX);
    }

    public IntFunction<Sight> sights(int row) {
        double south = (row - centreRow) * southPerRow;
        double cosSouth = Math.cos(south);
        double sinSouth = Math.sin(south);
        Vector3D satellite =
                new Vector3D(Math.toRadians(lon), 0).scalarMultiply(sweepX ? GOES_DISTANCE_KM : DISTANCE_KM);
        double equatorKm = wgs84 ? Sight.EQUATOR_KM : EQUATOR_KM;
        double poleKm = wgs84 ? Sight.POLE_KM : POLE_KM;
        if (sweepX) {
            Vector3D inward = new Vector3D(Math.toRadians(lon + 180), -south);
            Vector3D east = new Vector3D(Math.toRadians(lon + 90), 0);
            return column -> {
                double angle = Math.toDegrees((column - centreColumn) * eastPerColumn);
                return Sight.along(
                        satellite, new Vector3D(Angles.cos(angle), inward, Angles.sin(angle), east), equatorKm, poleKm);
            };
        }
        return column -> {
            double heading = lon - Math.toDegrees((column - centreColumn) * eastPerColumn);
            Vector3D ray = new Vector3D(-cosSouth * Angles.cos(heading), -cosSouth * Angles.sin(heading), -sinSouth);
            return Sight.along(satellite, ray, equatorKm, poleKm);
        };
    }

    /** The pixels that show a grid, if the satellite sees any of it. */
    public Optional<Extent> extent(Grid grid) {
        return EXTENTS.get(Map.entry(this, grid), both -> findExtent(grid));
    }

    private Optional<Extent> findExtent(Grid grid) {
        DoubleSummaryStatistics rows = new DoubleSummaryStatistics();
        DoubleSummaryStatistics across = new DoubleSummaryStatistics();
        int steps = 16
                + (int) Math.max(
                        grid.box().widthDegrees(),
                        grid.box().north() - grid.box().south());
        for (int j = 0; j <= steps; j++) {
            for (int i = 0; i <= steps; i++) {
                Vector3D ground = Sight.ground(
                        grid.lon((double) i * grid.width() / steps - 0.5) - lon,
                        grid.lat((double) j * grid.height() / steps - 0.5));
                if (ground.getX() > EQUATOR_KM * EQUATOR_KM / DISTANCE_KM) {
                    double depth = DISTANCE_KM - ground.getX();
                    across.accept(centreColumn
                            + Math.atan(ground.getY() / (sweepX ? Math.hypot(depth, ground.getZ()) : depth))
                                    / eastPerColumn);
                    rows.accept(centreRow
                            - Math.atan(ground.getZ() / (sweepX ? depth : Math.hypot(depth, ground.getY())))
                                    / southPerRow);
                }
            }
        }
        return rows.getCount() == 0 || across.getMax() < 0 || across.getMin() > columns - 1
                ? Optional.empty()
                : Optional.of(new Extent(
                        (int) Math.floor(rows.getMin()),
                        (int) Math.ceil(rows.getMax()) + 1,
                        (int) Math.floor(across.getMin()),
                        (int) Math.ceil(across.getMax()) + 1));
    }

    /** Rows and columns from the first up to but excluding the end. They may reach beyond the image. */
    public record Extent(int firstRow, int endRow, int firstColumn, int endColumn) {}
}
