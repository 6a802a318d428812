package io.seamark.current.field;

/**
 * A pass as the water saw it: read at the places that the paths from a meeting had reached at its time. Each square of
 * four traced nodes holds two by two samples.
 */
final class CarriedPass {
    /** Most water stays within this many rows of where it met. */
    private static final int ROWS_AHEAD = 16;

    /** In kelvin a cell. */
    record Slopes(Quarters east, Quarters north) {
        Slopes(int blocks, SpareMaps spares) {
            this(new Quarters(blocks, spares), new Quarters(blocks, spares));
        }
    }

    /** In kelvin, and zero in a gap. */
    final Quarters temperature;

    /** 1, or 0 in a gap. */
    final Quarters clear;

    /** The cost's gradient with respect to each temperature. */
    final Quarters pulls;

    /** The image's slopes along its columns and its rows. */
    private final Slopes inImage;

    private final Vectors places;
    private final SpareMaps spares;
    private final int tracedWide;
    private final int tracedHigh;
    private final int wide;
    private final float cellsPerSquare;

    /** Takes the column and the row of each traced node in the image. */
    CarriedPass(Tile tile, SmoothImage image, Vectors places, SpareMaps spares) {
        this.places = places;
        this.spares = spares;
        tracedWide = tile.tracedWide();
        tracedHigh = tile.tracedHigh();
        wide = Bands.samplesWide(tile) / 2;
        cellsPerSquare = 2 * tile.stride();
        int blocks = Bands.finestBlocks(tile);
        temperature = new Quarters(blocks, spares);
        clear = new Quarters(blocks, spares);
        inImage = new Slopes(blocks, spares);
        read(image, 2 * tile.stride());
        pulls = new Quarters(blocks, spares);
    }

    private void read(SmoothImage image, int rowsPerLine) {
        float[] columns = new float[tracedWide - 1];
        float[] rows = new float[columns.length];
        int readyRows = 0;
        for (int line = 0; line < tracedHigh - 1; line++) {
            if (readyRows < line * rowsPerLine + ROWS_AHEAD) {
                image.prefetch(readyRows, readyRows + 2 * ROWS_AHEAD);
                readyRows += 2 * ROWS_AHEAD;
            }
            for (int corner = 0; corner < Quarters.CORNERS; corner++) {
                place(places.east(), line, corner, columns);
                place(places.north(), line, corner, rows);
                image.read(
                        columns,
                        rows,
                        new SmoothImage.Samples(
                                temperature.at(corner),
                                inImage.east().at(corner),
                                inImage.north().at(corner),
                                clear.at(corner)),
                        line * wide);
            }
        }
    }

    /** How far the first or the second sample lies along a side of its square. */
    private static float share(int sample) {
        return sample == 0 ? 0.25f : 0.75f;
    }

    private void place(float[] traced, int line, int corner, float[] into) {
        int first = line * tracedWide;
        float up = share(corner / 2);
        float onward = share(corner % 2);
        float left = traced[first] + up * (traced[first + tracedWide] - traced[first]);
        for (int x = 0, at = first + 1; x < into.length; x++, at++) {
            float right = traced[at] + up * (traced[at + tracedWide] - traced[at]);
            into[x] = (1 - onward) * left + onward * right;
            left = right;
        }
    }

    /** Turns the pulls on the temperatures into pulls on the places of the traced nodes. */
    Vectors pullsOnPlaces() {
        Vectors onPlaces = new Vectors(tracedWide * tracedHigh, spares);
        for (int line = 0; line < tracedHigh - 1; line++) {
            for (int half = 0; half < 2; half++) {
                spread(inImage.east(), line, half, onPlaces.east());
                spread(inImage.north(), line, half, onPlaces.north());
            }
        }
        return onPlaces;
    }

    /** The transpose of {@link #place} in the lower or the upper half of a line, for the pulls times some slopes. */
    private void spread(Quarters slopes, int line, int half, float[] traced) {
        float[] leftPulls = pulls.at(2 * half);
        float[] rightPulls = pulls.at(2 * half + 1);
        float[] leftSlopes = slopes.at(2 * half);
        float[] rightSlopes = slopes.at(2 * half + 1);
        int at = line * tracedWide;
        float up = share(half);
        float carried = 0;
        for (int block = line * wide; block < line * wide + tracedWide - 1; block++, at++) {
            float left = leftPulls[block] * leftSlopes[block];
            float right = rightPulls[block] * rightSlopes[block];
            float sum = carried + (0.75f * left + 0.25f * right);
            carried = 0.25f * left + 0.75f * right;
            traced[at] += (1 - up) * sum;
            traced[at + tracedWide] += up * sum;
        }
        traced[at] += (1 - up) * carried;
        traced[at + tracedWide] += up * carried;
    }

    /** The slopes that the pattern had at the meeting. */
    Slopes slopes() {
        Slopes slopes = new Slopes(clear.at(0).length, spares);
        for (int corner = 0; corner < Quarters.CORNERS; corner++) {
            carryBack(corner, 1, slopes.east().at(corner));
            carryBack(corner, tracedWide, slopes.north().at(corner));
        }
        return slopes;
    }

    /** Along the side of each square that leads to the traced node so many further on. */
    private void carryBack(int corner, int step, float[] into) {
        float[] column = places.east();
        float[] row = places.north();
        float[] across = inImage.east().at(corner);
        float[] along = inImage.north().at(corner);
        for (int line = 0; line < tracedHigh - 1; line++) {
            for (int block = line * wide, at = line * tracedWide; block < line * wide + tracedWide - 1; block++, at++) {
                into[block] = across[block] / cellsPerSquare * (column[at + step] - column[at])
                        + along[block] / cellsPerSquare * (row[at + step] - row[at]);
            }
        }
    }
}
