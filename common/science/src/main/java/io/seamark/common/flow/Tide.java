package io.seamark.common.flow;

import io.seamark.common.raster.Rasters;
import java.util.function.UnaryOperator;

/** The M2 tide on a grid, in m/s: u = uCos cos(phase) + uSin sin(phase), with the phase zero at its field's time. */
public record Tide(float[] uCos, float[] vCos, float[] uSin, float[] vSin) {
    public static final double RADIANS_A_SECOND = 2 * Math.PI / 44_714;

    private static final double HALF_BELIEVED_M_S = 0.07;

    public Tide map(UnaryOperator<float[]> change) {
        return new Tide(change.apply(uCos), change.apply(vCos), change.apply(uSin), change.apply(vSin));
    }

    /** A fitted tide errs by a few centimetres a second, so a weak one is mostly noise, and is shrunk toward none. */
    public Tide believed() {
        float[] shares = Rasters.of(uCos.length, cell -> {
            double square = uCos[cell] * uCos[cell]
                    + vCos[cell] * vCos[cell]
                    + uSin[cell] * uSin[cell]
                    + vSin[cell] * vSin[cell];
            return square / (square + HALF_BELIEVED_M_S * HALF_BELIEVED_M_S);
        });
        return map(part -> Rasters.of(part.length, cell -> shares[cell] * part[cell]));
    }
}
