package io.seamark.current.marker;

/** A shift in whole cells, and K there. */
record Match(int dx, int dy, double similarity) {
    /** Climbs from a shift to the nearest peak of K. */
    static Match climb(Patch patch, ThermalImage image, int dx, int dy) {
        Match best = new Match(dx, dy, patch.against(image, dx, dy));
        for (Match centre = null; !best.equals(centre); ) {
            centre = best;
            for (int y = centre.dy - 1; y <= centre.dy + 1; y++) {
                for (int x = centre.dx - 1; x <= centre.dx + 1; x++) {
                    double similarity =
                            x == centre.dx && y == centre.dy ? centre.similarity : patch.against(image, x, y);
                    if (similarity > best.similarity) {
                        best = new Match(x, y, similarity);
                    }
                }
            }
        }
        return best;
    }

    /** The fraction of a cell from this shift to the top of a parabola along one axis; NaN at the edge of a gap. */
    double refinement(Patch patch, ThermalImage image, int stepX, int stepY) {
        double before = patch.against(image, dx - stepX, dy - stepY);
        double after = patch.against(image, dx + stepX, dy + stepY);
        return (after - before) / (2 * (2 * similarity - before - after));
    }
}
