package io.seamark.current.field;

import java.util.List;

/**
 * A map in blocks of two by two cells, with an array for each corner of a block: the lower two, then the upper two. All
 * four then share one index, and only so does the JIT vectorise a loop over blocks.
 */
record Quarters(List<float[]> corners) {
    static final int CORNERS = 4;

    Quarters(int blocks, SpareMaps spares) {
        this(List.of(spares.zeros(CORNERS, blocks)));
    }

    float[] at(int corner) {
        return corners.get(corner);
    }

    /** Takes the cells of a map that runs row by row. */
    void become(float[] map, int blocksWide) {
        for (int corner = 0; corner < CORNERS; corner++) {
            float[] own = at(corner);
            for (int first = 0; first < own.length; first += blocksWide) {
                int start = startInMap(corner, first, blocksWide);
                for (int x = 0; x < blocksWide; x++) {
                    own[first + x] = map[start + 2 * x];
                }
            }
        }
    }

    /** Puts one corner of each block into such a map. */
    static void place(float[] values, int corner, int blocksWide, float[] map) {
        for (int first = 0; first < values.length; first += blocksWide) {
            int start = startInMap(corner, first, blocksWide);
            for (int x = 0; x < blocksWide; x++) {
                map[start + 2 * x] = values[first + x];
            }
        }
    }

    private static int startInMap(int corner, int firstBlockOfLine, int blocksWide) {
        return CORNERS * firstBlockOfLine + corner / 2 * 2 * blocksWide + corner % 2;
    }

    /** Replaces this by a map plus a multiple of another. */
    void become(Quarters one, float factor, Quarters other) {
        for (int corner = 0; corner < CORNERS; corner++) {
            float[] own = at(corner);
            float[] first = one.at(corner);
            float[] second = other.at(corner);
            for (int block = 0; block < own.length; block++) {
                own[block] = first[block] + factor * second[block];
            }
        }
    }
}
