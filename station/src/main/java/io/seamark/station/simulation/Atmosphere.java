package io.seamark.station.simulation;

import io.seamark.common.geo.Position;
import io.seamark.common.pass.Layer;
import io.seamark.ingest.format.radiometer.Planck;
import io.seamark.sst.screening.SeaIce;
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
     * @param cirrus how strongly cirrus absorbs, relative to 11 um
     */
    record Channel(
            Layer layer,
            Planck planck,
            double seaEmissivity,
            double dry,
            double lines,
            double continuum,
            double cloudEmissivity,
            double cirrus) {}

    private static final Channel SHORTWAVE =
            new Channel(Layer.T4, new Planck(2670, 0, 1), 0.977, 0.06, 0.02, 0.001, 0.85, 0.8);

    /** Like those of AVHRR, MTSAT and SEVIRI. */
    static final List<Channel> THREE_BANDS = List.of(
            SHORTWAVE,
            new Channel(Layer.T11, new Planck(927, 0, 1), 0.992, 0.01, 0.075, 0.012, 1, 1),
            new Channel(Layer.T12, new Planck(835, 0, 1), 0.987, 0.008, 0.115, 0.018, 1, 1.25));

    /** Like Himawari's, in which dry air alone puts 8.6 um about 2 K and 12.4 um nearly 3 K below 10.4 um. */
    static final List<Channel> FIVE_BANDS = List.of(
            SHORTWAVE,
            new Channel(Layer.T11, new Planck(961, 0, 1), 0.992, 0.06, 0.06, 0.01, 1, 0.95),
            new Channel(Layer.T12, new Planck(808, 0, 1), 0.983, 0.27, 0.12, 0.02, 1, 1.3),
            new Channel(Layer.T8, new Planck(1164, 0, 1), 0.985, 0.22, 0.08, 0.008, 0.97, 0.8),
            new Channel(Layer.T112, new Planck(890, 0, 1), 0.992, 0.07, 0.08, 0.013, 1, 1.1));

    /** How far the top of a coastal deck lies below the sea's mean temperature. */
    private static final double DECK_KELVIN = 9;

    /** How far the surface of the ice lies below freezing point. */
    private static final double ICE_KELVIN = 6;

    private static final double CIRRUS_KELVIN = 228;

    /** The optical depth of cirrus at 11 um. */
    double cirrus(Position place, Instant time) {
        return Math.max(0, 4 * (weather.field(5, place, time, 260, 3) - weather.cloudThreshold() - 0.45));
    }

    public boolean isClear(Position place, Instant time) {
        return weather.cloud(place, time) == 0 && cirrus(place, time) == 0 && !weather.isUnderDeck(place);
    }

    /** Kelvin in each channel, and last the albedo in per cent. */
    double[] seen(
            List<Channel> channels,
            Position place,
            Instant time,
            double bulkKelvin,
            double land,
            double zenith,
            double sunElevation,
            boolean glint) {
        double secant = 1 / Math.cos(Math.toRadians(Math.min(80, zenith)));
        double sun = Math.max(0, Math.sin(Math.toRadians(sunElevation)));
        double climate = SimulatedSea.climate(weather.origin(), time)
                - 0.3 * (Math.abs(place.lat()) - Math.abs(weather.origin().lat()));
        double ice = SimulatedSea.iceShare(bulkKelvin);
        double vapour =
                4.5 * Math.exp(-Math.pow(place.lat() / 42, 2)) * (1 + 0.35 * weather.field(3, place, time, 350, 3));
        double air = climate - 10 + 2 * weather.field(4, place, time, 600, 1);
        double skin = Math.max(SeaIce.FREEZING_KELVIN, bulkKelvin)
                - ice * ICE_KELVIN
                + (1 - ice) * weather.warming(place, time)
                - 0.12
                - 0.35 * Math.exp(-weather.wind(place, time) / 4);
        double ground = land == 0
                ? skin
                : climate - 6 + 20 * sun + 2.5 * Noise.fractal(weather.seed(), 5 * place.lon(), 5 * place.lat(), 3);
        boolean deck = weather.isUnderDeck(place);
        double cover = deck ? 1 : weather.cloud(place, time);
        double top = deck
                ? climate - DECK_KELVIN
                : cover == 0 ? air : climate - 6 - 30 * Math.max(0, weather.field(6, place, time, 220, 5) + 0.3);
        double cirrus = cirrus(place, time);
        double sunlit = glint ? 0.16 : 0.012;
        double[] seen = new double[channels.size() + 1];
        for (int index = 0; index < channels.size(); index++) {
            Channel channel = channels.get(index);
            Planck planck = channel.planck();
            double through =
                    Math.exp(-secant * (channel.dry() + (channel.lines() + channel.continuum() * vapour) * vapour));
            double emitted = (1 - through) * planck.radiance(air);
            double surface = planck.radiance(skin + land * (ground - skin));
            double radiance =
                    through * (channel.seaEmissivity() * surface + (1 - channel.seaEmissivity()) * emitted) + emitted;
            if (cover > 0) {
                radiance += cover
                        * (channel.cloudEmissivity() * planck.radiance(top - (channel.layer() == Layer.T12 ? 0.3 : 0))
                                - radiance);
            }
            if (cirrus > 0) {
                radiance += (1 - Math.exp(-cirrus * channel.cirrus() * secant))
                        * (planck.radiance(CIRRUS_KELVIN) - radiance);
            }
            seen[index] =
                    planck.kelvin(radiance + (channel.layer() == Layer.T4 ? 5 * sun * (sunlit + 0.12 * cover) : 0));
        }
        double clear = 2 + 1.2 * secant + (1 - land) * (100 * sunlit + 45 * ice) + land * 10;
        seen[channels.size()] = sun * (clear + cover * (55 - clear) + 12 * Math.min(2, cirrus));
        return seen;
    }
}
