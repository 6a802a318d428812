package io.seamark.common.geo;

import io.seamark.common.failure.BadInputException;

/**
 * The cells of a map. Arrays on a grid run row by row from the south-west corner. Column and row
 * numbers may be fractions; whole numbers are cell centres.
 */
public record Grid(Box box, double resolution, Projection projection) {
    public static final int MAX_CELLS = 50_000_000;
    private static final double MERCATOR_LIMIT = 85;

    public Grid {
        if (!(resolution > 0) || Double.isInfinite(resolution)) {
            throw new BadInputException("the resolution must be a positive number of degrees, but got " + resolution);
        }
        if (projection == Projection.MERCATOR && (box.south() < -MERCATOR_LIMIT || box.north() > MERCATOR_LIMIT)) {
            throw new BadInputException("a Mercator box must lie within 85 degrees of the equator, but got " + box);
        }
        long columns = Math.round(box.widthDegrees() / resolution);
        long rows = Math.round(ordinateSpan(box, projection) / resolution);
        if (columns < 2 || rows < 2 || (double) columns * rows > MAX_CELLS) {
            throw new BadInputException("box " + box + " at " + resolution + " degrees has " + columns + " x " + rows
                    + " cells; a region needs at least 2 x 2 and at most " + MAX_CELLS);
        }
    }

    private static double ordinateSpan(Box box, Projection projection) {
        return projection.ordinate(box.north()) - projection.ordinate(box.south());
    }

    public int width() {
        return (int) Math.round(box.widthDegrees() / resolution);
    }

    public int height() {
        return (int) Math.round(ordinateSpan(box, projection) / resolution);
    }

    public int size() {
        return width() * height();
    }

    /** Rises without a jump, so it exceeds 180 in a region that crosses that meridian. */
    public double lon(double column) {
        return box.west() + (column + 0.5) * resolution;
    }

    public double lat(double row) {
        return projection.latitude(projection.ordinate(box.south()) + (row + 0.5) * resolution);
    }

    public Position position(double column, double row) {
        return new Position(lon(column), lat(row));
    }

    public double centreLon() {
        return box.west() + box.widthDegrees() / 2;
    }

    /** Takes a longitude in any convention. */
    public double column(double lon) {
        return (box.widthDegrees() / 2 + Earth.wrap(lon - centreLon())) / resolution - 0.5;
    }

    public double row(double lat) {
        return (projection.ordinate(lat) - projection.ordinate(box.south())) / resolution - 0.5;
    }

    public boolean holds(Position place) {
        double column = column(place.lon());
        double row = row(place.lat());
        return column >= -0.5 && row >= -0.5 && column <= width() - 0.5 && row <= height() - 0.5;
    }

    public double cellWidthM(double row) {
        return resolution * Earth.METRES_PER_DEGREE * Math.cos(Math.toRadians(lat(row)));
    }

    public double cellHeightM(double row) {
        return projection == Projection.MERCATOR ? cellWidthM(row) : resolution * Earth.METRES_PER_DEGREE;
    }

    /** The side of a square with the area of the middle cell: what turns a setting in km into cells. */
    public double typicalCellKm() {
        double middle = height() / 2.0;
        return Math.sqrt(cellWidthM(middle) * cellHeightM(middle)) / 1000;
    }

    @Override
    public String toString() {
        return box + " at " + resolution + " degrees, " + projection;
    }
}
