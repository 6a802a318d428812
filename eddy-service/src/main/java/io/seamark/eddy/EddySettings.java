package io.seamark.eddy;

import io.seamark.common.settings.Section;
import io.seamark.common.settings.Settings;
import io.seamark.eddy.search.SearchSettings;
import io.seamark.eddy.track.Tracking;

/** The settings of the eddy stage. */
public record EddySettings(double windowKm, SearchSettings search, Tracking tracking) {
    public static EddySettings from(Settings settings) {
        Section section = settings.section("eddies");
        double window = section.number(
                "orientation-window-km",
                6,
                0.5,
                200,
                "The standard deviation of the window in which orientations are averaged");
        double smallest = section.number("smallest-radius-km", 15, 1, 500, "The smallest eddy that is searched for");
        return new EddySettings(
                window,
                new SearchSettings(
                        smallest,
                        section.number("largest-radius-km", Math.max(150, smallest), smallest, 1000, "The largest"),
                        section.number(
                                "min-circularity",
                                0.4,
                                0.05,
                                1,
                                "How closely orientations must circle a place for it to be a candidate"),
                        section.number("max-axis-ratio", 2, 1, 10, "Longer outlines are rejected"),
                        section.number(
                                "max-leakage-degrees",
                                18,
                                1,
                                45,
                                "So are outlines that orientations cross at a larger mean angle")),
                new Tracking(section.integer(
                        "confirm-days", 5, 1, 100, "Days for which an eddy must be followed to be confirmed")));
    }
}
