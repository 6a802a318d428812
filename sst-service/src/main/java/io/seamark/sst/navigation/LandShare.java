package io.seamark.sst.navigation;

import io.seamark.common.geo.LandMask;
import io.seamark.common.geo.Position;
import io.seamark.common.pass.Swath;
import io.seamark.common.raster.Rasters;

/** How much of each pixel is land. Only the blocks of pixels near a coast are looked at closely. */
public final class LandShare {
    private static final int BLOCK = 16;
    private static final int SAMPLES = 4;

    /** The box of a block's corners is widened by this share of its size, since its sides may bulge. */
    private static final double BULGE = 0.25;

    private static final int SEA = 1;
    private static final int LAND = 2;

    private final Swath swath;
    private final int width;
    private final float[] shares;

    private LandShare(Swath swath) {
        this.swath = swath;
        width = swath.width();
        shares = new float[swath.lon().length];
    }

    /** From 0 to 1; NaN for a pixel without a place. */
    public static float[] of(Swath swath) {
        LandShare land = new LandShare(swath);
        Rasters.forEachBand(swath.height(), BLOCK, (top, endRow) -> {
            land.markUnplaced(top * swath.width(), endRow * swath.width());
            for (int left = 0; left < swath.width(); left += BLOCK) {
                land.fill(top, endRow, left, Math.min(swath.width(), left + BLOCK));
            }
        });
        return land.shares;
    }

    /** Leaves zero wherever there is a place, so that the open sea needs nothing more. */
    private void markUnplaced(int first, int end) {
        float[] lat = swath.lat();
        for (int pixel = first; pixel < end; pixel++) {
            shares[pixel] = Math.abs(0 * lat[pixel]);
        }
    }

    private void fill(int top, int endRow, int left, int endColumn) {
        int first = top * width + left;
        int last = (endRow - 1) * width + endColumn - 1;
        if (!isFarFromCoast(first, first + endColumn - 1 - left, last - (endColumn - 1 - left), last)) {
            fillClosely(top, endRow, left, endColumn);
        } else if (LandMask.isLand(swath.lon()[first], swath.lat()[first])) {
            for (int row = top; row < endRow; row++) {
                for (int pixel = row * width + left; pixel < row * width + endColumn; pixel++) {
                    shares[pixel]++;
                }
            }
        }
    }

    private boolean isFarFromCoast(int... corners) {
        float west = Float.POSITIVE_INFINITY;
        float south = west;
        float east = -west;
        float north = -west;
        for (int corner : corners) {
            west = Math.min(west, swath.lon()[corner]);
            east = Math.max(east, swath.lon()[corner]);
            south = Math.min(south, swath.lat()[corner]);
            north = Math.max(north, swath.lat()[corner]);
        }
        double margin = BULGE * Math.max(east - west, north - south);
        return margin > 0 && LandMask.isFarFromCoast(west - margin, south - margin, east + margin, north + margin);
    }

    /** A pixel is sampled only if the centres of the nine around it are not all of one kind. */
    private void fillClosely(int top, int endRow, int left, int endColumn) {
        int side = BLOCK + 2;
        int[] kinds = new int[side * side];
        for (int row = Math.max(0, top - 1); row < Math.min(swath.height(), endRow + 1); row++) {
            for (int column = Math.max(0, left - 1); column < Math.min(width, endColumn + 1); column++) {
                kinds[(row - top + 1) * side + column - left + 1] = kindOfCentre(row * width + column);
            }
        }
        for (int row = top; row < endRow; row++) {
            for (int column = left, at = (row - top + 1) * side + 1; column < endColumn; column++, at++) {
                int around = ofThree(kinds, at - side) | ofThree(kinds, at) | ofThree(kinds, at + side);
                shares[row * width + column] =
                        kinds[at] == 0 ? Float.NaN : around == SEA ? 0 : around == LAND ? 1 : sampled(column, row);
            }
        }
    }

    private int kindOfCentre(int pixel) {
        return Float.isNaN(swath.lat()[pixel])
                ? 0
                : LandMask.isLand(swath.lon()[pixel], swath.lat()[pixel]) ? LAND : SEA;
    }

    private static int ofThree(int[] kinds, int middle) {
        return kinds[middle - 1] | kinds[middle] | kinds[middle + 1];
    }

    private float sampled(int column, int row) {
        float land = 0;
        for (int j = 0; j < SAMPLES; j++) {
            for (int i = 0; i < SAMPLES; i++) {
                Position place =
                        Shift.placeAt(swath, column + (i + 0.5) / SAMPLES - 0.5, row + (j + 0.5) / SAMPLES - 0.5);
                land += !Double.isNaN(place.lat()) && LandMask.isLand(place.lon(), place.lat()) ? 1 : 0;
            }
        }
        return land / (SAMPLES * SAMPLES);
    }
}
