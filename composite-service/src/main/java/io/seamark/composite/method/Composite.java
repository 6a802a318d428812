package io.seamark.composite.method;

import io.seamark.common.pass.Observation;
import io.seamark.common.raster.Rasters;
import io.seamark.composite.stack.Stack;
import java.time.Instant;

/**
 * The most probable temperature of each cell, which keeps fronts sharper than a mean would.
 *
 * @param spread kelvin; a gap where there is a single value
 * @param age hours from the newest value to the end of the window
 * @param source 1 infrared, 2 microwave, 3 analysis
 */
public record Composite(float[] sst, float[] count, float[] spread, float[] age, float[] source) {

    public static Composite of(Stack screened, Observation.Kind kind, int reach, Instant windowEnd) {
        // Pixels beside cloud are cold, and serve only where there is nothing else.
        float[] away =
                screened.keeping((pass, cell) -> !pass.isBesideCloud(cell)).count();
        Stack stack = screened.keeping((pass, cell) -> !pass.isBesideCloud(cell) || away[cell] == 0);
        Stack.Summary summary = stack.summary();
        float[] sst = summary.median();
        float[] wider = reach > 0 ? stack.median(reach) : sst;
        float[] source = Rasters.empty(sst.length);
        float code = switch (kind) {
            case INFRARED -> 1;
            case MICROWAVE -> 2;
            case ANALYSIS -> 3;
        };
        for (int cell = 0; cell < sst.length; cell++) {
            if (!Float.isNaN(sst[cell])) {
                sst[cell] = wider[cell];
                source[cell] = code;
            }
        }
        return new Composite(sst, stack.count(), summary.spread(), stack.age(windowEnd), source);
    }

    Composite copy() {
        return new Composite(sst.clone(), count.clone(), spread.clone(), age.clone(), source.clone());
    }
}
