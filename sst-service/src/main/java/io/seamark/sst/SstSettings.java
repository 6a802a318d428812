package io.seamark.sst;

import io.seamark.common.settings.Section;
import io.seamark.common.settings.Settings;

/** The settings of the SST stage. */
public record SstSettings(double coldestCelsius, double warmestCelsius) {
    public static SstSettings from(Settings settings) {
        Section sst = settings.section("sst");
        return new SstSettings(
                sst.number("coldest-celsius", -2, -10, 20, "Colder pixels are no sea water"),
                sst.number("warmest-celsius", 40, 20, 50, "Warmer pixels are no sea water"));
    }
}
