package io.seamark.eddy;

import io.seamark.common.geo.Box;
import io.seamark.common.geo.Region;
import io.seamark.common.pass.Marker;
import io.seamark.common.product.Content;
import io.seamark.common.product.GridFile;
import io.seamark.common.product.Identity;
import io.seamark.common.product.Item;
import io.seamark.common.product.MarkerFile;
import io.seamark.common.product.Product;
import io.seamark.common.product.Products;
import io.seamark.common.product.Recipe;
import io.seamark.common.stage.Job;
import io.seamark.common.stage.Lazy;
import io.seamark.eddy.level.RadialProfile;
import io.seamark.eddy.level.Rotation;
import io.seamark.eddy.level.SeaLevelDrop;
import io.seamark.eddy.orientation.DominantOrientations;
import io.seamark.eddy.search.Core;
import io.seamark.eddy.search.EddyDetection;
import io.seamark.eddy.search.Outline;
import io.seamark.eddy.track.Sighting;
import io.seamark.eddy.track.Track;
import io.seamark.eddy.track.Tracking;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The orientations, eddies and tracks of one region and day. */
final class EddyDay {
    private static final String VERSION = "eddies 1";
    private static final double GEOSTROPHY_FAILS_DEGREES = 5;

    private final Products products;
    private final EddySettings settings;
    private final Item composite;
    private final Region region;
    private final LocalDate day;
    private final List<Item> currents;
    private final Optional<Item> earlierTracks;
    private final Supplier<float[]> sst = Lazy.of(this::readComposite);
    private final Supplier<DominantOrientations> orientations = Lazy.of(this::orient);
    private final Supplier<List<Core>> cores = Lazy.of(this::detect);
    private final Supplier<List<Track>> tracks = Lazy.of(this::follow);

    EddyDay(Products products, EddySettings settings, Item composite) {
        this.products = products;
        this.settings = settings;
        this.composite = composite;
        region = composite.region();
        day = composite.identity().span().lastDay();
        currents =
                products.within(region, Product.CURRENTS, composite.identity().span());
        earlierTracks = products.find(Identity.daily(region, Product.TRACKS, day.minusDays(1)));
    }

    void make(Job.Output output) {
        Recipe oriented = Recipe.of(
                Identity.daily(region, Product.ORIENTATIONS, day),
                List.of(composite),
                VERSION + " window " + settings.windowKm());
        output.publish(products.make(oriented, () -> OrientationFile.of(oriented, orientations.get())));

        List<Item> inputs = Stream.of(Stream.of(composite), currents.stream(), earlierTracks.stream())
                .flatMap(items -> items)
                .toList();
        Tracking tracking = settings.tracking();
        Recipe eddies = Recipe.of(Identity.daily(region, Product.EDDIES, day), inputs, VERSION + " " + settings);
        output.publish(products.make(
                eddies,
                () -> Content.of(
                        EddyFiles.eddies(eddies, cores.get(), tracks.get(), tracking),
                        EddyPictures.eddies(eddies, sst.get(), cores.get(), tracks.get(), tracking),
                        figures(),
                        notes())));
        Recipe lines = Recipe.of(Identity.daily(region, Product.TRACKS, day), inputs, VERSION + " " + settings);
        output.publish(products.make(
                lines,
                () -> Content.of(
                        EddyFiles.tracks(lines, tracks.get(), tracking),
                        EddyPictures.tracks(lines, sst.get(), tracks.get(), tracking),
                        figures(),
                        notes())));
    }

    private float[] readComposite() {
        return GridFile.read(products.data(composite), GridFile.SST);
    }

    private DominantOrientations orient() {
        return DominantOrientations.of(region.grid(), sst.get(), settings.windowKm());
    }

    private List<Core> detect() {
        return new EddyDetection(region.grid(), sst.get(), orientations.get(), settings.search()).run();
    }

    private List<Track> follow() {
        List<Marker> markers = currents.stream()
                .flatMap(item -> MarkerFile.read(products.data(item)).stream())
                .toList();
        List<Track> yesterday = earlierTracks
                .map(item -> EddyFiles.readTracks(products.data(item)))
                .orElse(List.of());
        return settings.tracking()
                .extend(
                        yesterday,
                        cores.get().stream().map(core -> measure(core, markers)).toList());
    }

    private Sighting measure(Core core, List<Marker> markers) {
        Outline outline = core.outline();
        double lat = outline.centre().lat();
        RadialProfile profile = new RadialProfile(outline.centre(), outline.radiusM(), markers);
        Rotation rotation = profile.rotation(lat);
        boolean known = rotation != Rotation.UNKNOWN;
        double radiusM = known ? profile.radiusOfHighestSpeedM().orElse(outline.radiusM()) : outline.radiusM();
        double drop = known ? SeaLevelDrop.across(profile::speedAt, radiusM, lat) : Double.NaN;
        return new Sighting(
                composite.time(),
                outline.centre(),
                radiusM / 1000,
                outline.radiusM() / 1000,
                outline.axisRatio(),
                core.leakageDegrees(),
                rotation,
                drop);
    }

    private Map<String, Double> figures() {
        long confirmed = tracks.get().stream()
                .filter(track -> !track.ended() && settings.tracking().isConfirmed(track))
                .count();
        return Map.of("eddies", (double) cores.get().size(), "confirmed", (double) confirmed);
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (currents.isEmpty()) {
            notes.add("no currents in the window, so no rotation or sea level was measured");
        }
        Box box = region.grid().box();
        if (box.south() < GEOSTROPHY_FAILS_DEGREES && box.north() > -GEOSTROPHY_FAILS_DEGREES) {
            notes.add(
                    "within 5 degrees of the equator currents are not in balance with sea level: distrust drop_m there");
        }
        return notes;
    }
}
