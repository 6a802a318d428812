package io.seamark.sst.retrieval;

import io.seamark.common.failure.BadInputException;
import java.util.Optional;

/**
 * The equations of one satellite, and where they come from.
 *
 * @param provisional borrowed from another satellite, or otherwise unproven
 * @param skin whether it gives the temperature of the skin, and not that at a buoy's depth
 * @param medianWindow the side of the spatial median, in pixels
 * @param scatter against the match-ups that were withheld from its fit; NaN if unknown
 */
public record CoefficientSet(
        String source,
        boolean provisional,
        boolean skin,
        DayAndNight mcsst,
        Optional<DayAndNight> nlsst,
        int medianWindow,
        NightSlopes slopes,
        double scatter) {
    public CoefficientSet {
        if (medianWindow < 1 || medianWindow > 9 || medianWindow % 2 == 0) {
            throw new BadInputException("median-window must be 1, 3, 5, 7 or 9, but is " + medianWindow);
        }
    }

    /** NLSST if the set has it. Without a first guess it takes the pixel's own MCSST, as NOAA does. */
    public double kelvin(Pixel pixel) {
        if (nlsst.isEmpty()) {
            return mcsst.kelvin(pixel);
        }
        return nlsst.get().kelvin(Double.isNaN(pixel.guess()) ? pixel.withGuess(mcsst.kelvin(pixel)) : pixel);
    }
}
