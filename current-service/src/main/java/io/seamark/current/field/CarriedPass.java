package io.seamark.current.field;

/**
 * A pass as the water saw it: read at the places that the paths from a meeting had reached at its time. Each square of
 * four traced nodes holds two by two samples.
 */
final class CarriedPass {
    /** In kelvin, and zero in a gap. */
    final float[] temperature;

    /** 1, or 0 in a gap. */
    final float[] clear;

    /** The cost's gradient with respect to each temperature. */
    final float[] pulls;

    private final SmoothImage.Samples samples;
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
        wide = Bands.samplesWide(tile);
        cellsPerSquare = 2 * tile.stride();
        samples = new SmoothImage.Samples(wide * Bands.samplesHigh(tile), spares);
        temperature = samples.temperature();
        clear = samples.weight();
        pulls = spares.zeros(temperature.length);
        float[] columns = new float[2 * tracedWide - 2];
        float[] rows = new float[columns.length];
        for (int line = 0; line < 2 * tracedHigh - 2; line++) {
            place(places.east(), line, columns);
            place(places.north(), line, rows);
            image.read(columns, rows, samples, line * wide);
        }
    }

    private static float share(int sample) {
        return sample % 2 == 0 ? 0.25f : 0.75f;
    }

    private void place(float[] traced, int line, float[] into) {
        int first = line / 2 * tracedWide;
        float up = share(line);
        float left = traced[first] + up * (traced[first + tracedWide] - traced[first]);
        for (int x = 0, at = first + 1; x < into.length; x += 2, at++) {
            float right = traced[at] + up * (traced[at + tracedWide] - traced[at]);
            into[x] = 0.75f * left + 0.25f * right;
            into[x + 1] = 0.25f * left + 0.75f * right;
            left = right;
        }
    }

    /** Turns the pulls on the temperatures into pulls on the places of the traced nodes. */
    Vectors pullsOnPlaces() {
        Vectors onPlaces = new Vectors(tracedWide * tracedHigh, spares);
        for (int line = 0; line < 2 * tracedHigh - 2; line++) {
            spread(samples.across(), line, onPlaces.east());
            spread(samples.along(), line, onPlaces.north());
        }
        return onPlaces;
    }

    /** The transpose of {@link #place}, for the pulls times some slopes. */
    private void spread(float[] slopes, int line, float[] traced) {
        int at = line / 2 * tracedWide;
        float up = share(line);
        float carried = 0;
        for (int sample = line * wide; sample < line * wide + 2 * tracedWide - 2; sample += 2, at++) {
            float left = pulls[sample] * slopes[sample];
            float right = pulls[sample + 1] * slopes[sample + 1];
            float sum = carried + (0.75f * left + 0.25f * right);
            carried = 0.25f * left + 0.75f * right;
            traced[at] += (1 - up) * sum;
            traced[at + tracedWide] += up * sum;
        }
        traced[at] += (1 - up) * carried;
        traced[at + tracedWide] += up * carried;
    }

    /** The slopes that the pattern had at the meeting, in kelvin a cell. */
    Vectors slopes() {
        Vectors slopes = new Vectors(temperature.length, spares);
        float[] column = places.east();
        float[] row = places.north();
        for (int line = 0; line < 2 * tracedHigh - 2; line++) {
            for (int x = 0; x < 2 * tracedWide - 2; x++) {
                if (clear[line * wide + x] > 0) {
                    int at = line / 2 * tracedWide + x / 2;
                    float across = samples.across()[line * wide + x] / cellsPerSquare;
                    float along = samples.along()[line * wide + x] / cellsPerSquare;
                    slopes.east()[line * wide + x] =
                            across * (column[at + 1] - column[at]) + along * (row[at + 1] - row[at]);
                    slopes.north()[line * wide + x] =
                            across * (column[at + tracedWide] - column[at]) + along * (row[at + tracedWide] - row[at]);
                }
            }
        }
        return slopes;
    }
}
