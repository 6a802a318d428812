package io.seamark.sst.screening;

import io.seamark.common.pass.Layer;
import java.util.ArrayList;
import java.util.List;

/** Says which cloud tests a pass gave no means to run. */
final class Omissions {
    private Omissions() {}

    static List<String> of(Evidence seen, boolean learned) {
        Channels channels = seen.channels();
        float[] sun = seen.light().sun();
        boolean day = exceeds(sun, 1, ChannelDifference.SUNLIT_DEGREES);
        boolean night = exceeds(sun, -1, -ChannelDifference.DARK_DEGREES);
        List<String> notes = new ArrayList<>();
        if (!channels.has(Layer.T11) && channels.has(Layer.T112)) {
            notes.add("no 10.4 um channel: 11.2 um stands in for it");
        }
        if (!channels.has(Layer.T12)) {
            notes.add(
                    "no 12 um channel: a single-channel estimate of quality 2, which composites leave out by default");
            notes.add("the test for thin cirrus could not run without 12 um");
        }
        if (!channels.has(Layer.T4) && (day || night)) {
            notes.add("no 4 um channel: its test for " + (night ? "fog and low cloud" : "sunlit cloud")
                    + " could not run");
        }
        if (day && !channels.has(Layer.ALBEDO)) {
            notes.add("no visible channel: the test of reflectance could not run");
        }
        if (day && !(channels.has(Layer.SATELLITE_AZIMUTH) && channels.has(Layer.SATELLITE_ZENITH))) {
            notes.add(
                    "no satellite azimuth or zenith angle: the test for sun glint could not run, so glint is rejected as cloud");
        }
        if (!day && !night) {
            notes.add("twilight: the tests for low cloud at 4 um and in the visible could not run");
        }
        if (!learned && channels.has(Layer.T12)) {
            notes.add(
                    "no surely clear sea in this or recent passes: the tests against a learned clear sky could not run");
        }
        if (!seen.guess().coldest().hasValues()) {
            notes.add("the climatology does not reach this water: the test against a first guess could not run");
        }
        if (SeaIce.lacksAnalysis(seen)) {
            notes.add(
                    "no analysis of sea ice: water near freezing has quality 2 unless daylight shows that it is not ice");
        }
        return notes;
    }

    private static boolean exceeds(float[] values, float sign, double limit) {
        for (float value : values) {
            if (sign * value > limit) {
                return true;
            }
        }
        return false;
    }
}
