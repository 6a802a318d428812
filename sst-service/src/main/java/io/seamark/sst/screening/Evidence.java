package io.seamark.sst.screening;

import io.seamark.common.gridding.Field;
import io.seamark.common.pass.Swath;
import io.seamark.common.raster.Prefetch;
import io.seamark.sst.guess.FirstGuess;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * All that the cloud tests know of each pixel of a pass. Temperatures are in kelvin.
 *
 * @param retrieved the SST that the pixel would have if it were clear
 * @param windowOnly the same from the window channel alone, which an error in another channel leaves as it is
 */
public record Evidence(
        Swath swath,
        Channels channels,
        Illumination light,
        CloudLimits limits,
        FirstGuess guess,
        float[] retrieved,
        IntToDoubleFunction windowOnly) {
    /** Readies what most tests read of some pixels. */
    void prefetch(int first, int end) {
        for (float[] image : List.of(
                retrieved,
                channels.t11(),
                channels.t12(),
                channels.t4(),
                channels.albedo(),
                light.sun(),
                light.zenith())) {
            Prefetch.range(image, first, end);
        }
        Prefetch.range(light.elevations(), first, end);
    }

    double limit(Table table, int pixel) {
        return light.limit(table, pixel);
    }

    float at(Field field, int pixel) {
        return field.at(swath.lon()[pixel], swath.lat()[pixel]);
    }

    float difference(ChannelDifference difference, int pixel) {
        return difference.at(channels, light, pixel);
    }

    boolean hasObservedGuess(int pixel) {
        return at(guess.observed(), pixel) > 0.5;
    }
}
