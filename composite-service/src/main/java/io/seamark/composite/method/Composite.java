package io.seamark.composite.method;

import io.seamark.composite.stack.Stack;
import java.time.Instant;

/**
 * The most probable temperature of each cell, which keeps fronts sharper than a mean would.
 *
 * @param spread kelvin; a gap where there is a single value
 * @param age hours from the newest value to the end of the window
 */
public record Composite(float[] sst, float[] count, float[] spread, float[] age) {
    public static Composite of(Stack stack, int reach, Instant windowEnd) {
        Stack.Summary summary = stack.summary();
        float[] sst = summary.median();
        if (reach > 0) {
            float[] wider = stack.median(reach);
            for (int cell = 0; cell < sst.length; cell++) {
                sst[cell] = Float.isNaN(sst[cell]) ? Float.NaN : wider[cell];
            }
        }
        return new Composite(sst, stack.count(), summary.spread(), stack.age(windowEnd));
    }
}
