package io.seamark.current.field;

/** What each patch of each band says of one pair under one flow. */
final class Patches {
    /** A patch by its band and its blocks, of which the right and the top are excluded. */
    interface Visitor {
        void visit(int patch, int band, int left, int bottom, int right, int top);
    }

    /** The patches of a band whose lowest line of blocks is given, by the first of them. */
    interface LineVisitor {
        void visit(int band, int bottom, int firstPatch);
    }

    /** How much of an independent measurement a value is, at a block of a band. */
    interface Say {
        float at(int band, int column, int line);
    }

    /** A patch's side in blocks of its band: enough values for a correlation, and few for a cloud to spoil. */
    static final int SIDE = 2;

    /** The independent values that both passes have. */
    final float[] freedom;

    /** In nats for each of those, over passes that are unrelated. */
    final float[] gain;

    private final int finestWide;
    private final int finestHigh;

    Patches(Bands bands) {
        finestWide = bands.blocksWide(0);
        finestHigh = bands.blocksHigh(0);
        freedom = new float[first(Bands.COUNT)];
        gain = new float[freedom.length];
    }

    int wide(int band) {
        return Math.floorDiv((finestWide >> band) + SIDE - 1, SIDE);
    }

    /** The number of a band's first patch. */
    int first(int band) {
        return band == 0
                ? 0
                : first(band - 1) + wide(band - 1) * Math.floorDiv((finestHigh >> (band - 1)) + SIDE - 1, SIDE);
    }

    void forEachLine(LineVisitor visitor) {
        int patch = 0;
        for (int band = 0; band < Bands.COUNT; band++) {
            for (int bottom = 0; bottom < finestHigh >> band; bottom += SIDE, patch += wide(band)) {
                visitor.visit(band, bottom, patch);
            }
        }
    }

    void forEach(Visitor visitor) {
        forEachLine((band, bottom, firstPatch) -> {
            int wide = finestWide >> band;
            int top = Math.min(finestHigh >> band, bottom + SIDE);
            for (int left = 0; left < wide; left += SIDE) {
                visitor.visit(firstPatch + left / SIDE, band, left, bottom, Math.min(wide, left + SIDE), top);
            }
        });
    }

    /** Two flows are compared on what both can see, so that neither wins by carrying water into cloud or out of it. */
    float sharedFreedom(Patches other, int patch) {
        return Math.min(freedom[patch], other.freedom[patch]);
    }

    float gainOver(Patches other, int patch) {
        return sharedFreedom(other, patch) * (gain[patch] - other.gain[patch]);
    }

    /** Adds the gains over another flow's, their squares and the other's freedom to sums for each patch. */
    void addGains(Patches other, float[] nats, float[] squares, float[] values) {
        for (int patch = 0; patch < nats.length; patch++) {
            float own = gainOver(other, patch);
            nats[patch] += own;
            squares[patch] += own * own;
        }
        for (int patch = 0; patch < nats.length; patch++) {
            values[patch] += other.freedom[patch];
        }
    }

    double gainOver(Patches other) {
        double sum = 0;
        for (int patch = 0; patch < freedom.length; patch++) {
            sum += gainOver(other, patch);
        }
        return sum;
    }

    double sharedFreedom(Patches other) {
        double sum = 0;
        for (int patch = 0; patch < freedom.length; patch++) {
            sum += sharedFreedom(other, patch);
        }
        return sum;
    }
}
