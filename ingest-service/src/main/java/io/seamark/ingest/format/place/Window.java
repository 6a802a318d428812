package io.seamark.ingest.format.place;

/** Chosen rows and columns of an image, and the place of each pixel where they cross. */
public record Window(int[] rows, int[] columns, float[] lon, float[] lat) {
    public int size() {
        return rows.length * columns.length;
    }
}
