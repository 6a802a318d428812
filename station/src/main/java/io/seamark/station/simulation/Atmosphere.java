package io.seamark.station.simulation;

import io.seamark.common.geo.Position;
import io.seamark.ingest.format.radiometer.Planck;
import java.time.Instant;
import java.util.List;

/**
 * What a radiometer sees of the simulated sea. Radiances are carried through moist air and cloud by Planck's law, so no
 * retrieval formula holds exactly. The constants are of a plausible size and describe no real atmosphere.
 */
public record Atmosphere(Weather weather) {
    /**
     * A thermal channel.
     *
     * @param dry the optical depth of dry air; the next two multiply the water vapour and its square
     * @param ice how strongly cirrus absorbs, relative to 11 um
     */
    private record Channel(
            Planck planck,
            double seaEmissivity,
            double dry,
            double lines,
            double continuum,
            double cloudEmissivity,
            double ice) {}

    private static final List<Channel> CHANNELS = List.of(
            new Channel(new Planck(2670, 0, 1), 0.977, 0.06, 0.02, 0.001, 0.85, 0.8),
            new Channel(new Planck(927, 0, 1), 0.992, 0.01, 0.075, 0.012, 1, 1),
            new Channel(new Planck(835, 0, 1), 0.987, 0.008, 0.115, 0.018, 1, 1.25));
    private static final double CIRRUS_KELVIN = 228;

    /** The optical depth of cirrus at 11 um. */
    double cirrus(Position place, Instant time) {
        return Math.max(0, 4 * (weather.field(5, place, time, 260, 3) - weather.cloudThreshold() - 0.45));
    }

    public boolean isClear(Position place, Instant time) {
        return weather.cloud(place, time) == 0 && cirrus(place, time) == 0;
    }

    /** Kelvin at 4, 11 and 12 um, and per cent albedo. */
    double[] seen(
            Position place,
            Instant time,
            double bulkKelvin,
            double land,
            double zenith,
            double sunElevation,
            boolean glint) {
        double secant = 1 / Math.cos(Math.toRadians(Math.min(80, zenith)));
        double sun = Math.max(0, Math.sin(Math.toRadians(sunElevation)));
        double climate = 302 - 0.3 * Math.abs(place.lat());
        double vapour =
                4.5 * Math.exp(-Math.pow(place.lat() / 42, 2)) * (1 + 0.35 * weather.field(3, place, time, 350, 3));
        double air = climate - 10 + 2 * weather.field(4, place, time, 600, 1);
        double skin =
                bulkKelvin + weather.warming(place, time) - 0.12 - 0.35 * Math.exp(-weather.wind(place, time) / 4);
        double ground = land == 0
                ? skin
                : climate - 6 + 20 * sun + 2.5 * Noise.fractal(weather.seed(), 5 * place.lon(), 5 * place.lat(), 3);
        double cover = weather.cloud(place, time);
        double top = cover == 0 ? air : climate - 6 - 30 * Math.max(0, weather.field(6, place, time, 220, 5) + 0.3);
        double cirrus = cirrus(place, time);
        double sunlit = glint ? 0.16 : 0.012;
        double[] seen = new double[4];
        for (int index = 0; index < CHANNELS.size(); index++) {
            Channel channel = CHANNELS.get(index);
            Planck planck = channel.planck();
            double through =
                    Math.exp(-secant * (channel.dry() + (channel.lines() + channel.continuum() * vapour) * vapour));
            double emitted = (1 - through) * planck.radiance(air);
            double surface = planck.radiance(skin + land * (ground - skin));
            double radiance =
                    through * (channel.seaEmissivity() * surface + (1 - channel.seaEmissivity()) * emitted) + emitted;
            if (cover > 0) {
                radiance +=
                        cover * (channel.cloudEmissivity() * planck.radiance(top - (index == 2 ? 0.3 : 0)) - radiance);
            }
            if (cirrus > 0) {
                radiance +=
                        (1 - Math.exp(-cirrus * channel.ice() * secant)) * (planck.radiance(CIRRUS_KELVIN) - radiance);
            }
            seen[index] = planck.kelvin(radiance + (index == 0 ? 5 * sun * (sunlit + 0.12 * cover) : 0));
        }
        double clear = 2 + 1.2 * secant + (1 - land) * 100 * sunlit + land * 10;
        seen[3] = sun * (clear + cover * (55 - clear) + 12 * Math.min(2, cirrus));
        return seen;
    }
}
