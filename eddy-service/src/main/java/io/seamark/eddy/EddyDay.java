package io.seamark.eddy;

import io.seamark.common.cache.Lazy;
import io.seamark.common.flow.Balance;
import io.seamark.common.flow.Flow;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.Position;
import io.seamark.common.geo.Region;
import io.seamark.common.pass.Marker;
import io.seamark.common.product.Canonical;
import io.seamark.common.product.Circle;
import io.seamark.common.product.Content;
import io.seamark.common.product.FlowFile;
import io.seamark.common.product.GridFile;
import io.seamark.common.product.Identity;
import io.seamark.common.product.InputCache;
import io.seamark.common.product.Item;
import io.seamark.common.product.Product;
import io.seamark.common.product.Products;
import io.seamark.common.product.Recipe;
import io.seamark.common.product.StationIdentity;
import io.seamark.common.raster.Rasters;
import io.seamark.common.stage.Job;
import io.seamark.eddy.level.Drop;
import io.seamark.eddy.level.Eddy;
import io.seamark.eddy.orientation.DominantOrientations;
import io.seamark.eddy.search.Core;
import io.seamark.eddy.search.EddyDetection;
import io.seamark.eddy.search.Evidence;
import io.seamark.eddy.search.Outline;
import io.seamark.eddy.track.Sighting;
import io.seamark.eddy.track.Track;
import io.seamark.eddy.track.Tracking;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The orientations, eddies and tracks of one region and day. */
final class EddyDay {
    private static final String VERSION = "eddies 6";

    private final Products products;
    private final InputCache<List<Marker>> markerFiles;
    private final EddySettings settings;
    private final StationIdentity station;
    private final Item composite;
    private final Region region;
    private final LocalDate day;
    private final List<Item> currents;
    private final Optional<Item> field;
    private final Optional<Item> earlierTracks;
    private final Supplier<float[]> sst = Lazy.of(this::readComposite);
    private final Supplier<DominantOrientations> orientations = Lazy.of(this::orient);
    private final Supplier<List<Eddy>> eddies = Lazy.of(this::detect);
    private final Supplier<List<Track>> tracks = Lazy.of(this::follow);

    EddyDay(
            Products products,
            InputCache<List<Marker>> markerFiles,
            EddySettings settings,
            StationIdentity station,
            Item composite) {
        this.products = products;
        this.markerFiles = markerFiles;
        this.settings = settings;
        this.station = station;
        this.composite = composite;
        region = composite.region();
        day = composite.identity().span().lastDay();
        currents = products.listing()
                .within(region, Product.CURRENTS, composite.identity().span());
        field = products.find(Identity.daily(region, Product.CURRENT_FIELD, day));
        earlierTracks = IntStream.rangeClosed(1, settings.tracking().bridgeDays() + 1)
                .mapToObj(back -> products.find(Identity.daily(region, Product.TRACKS, day.minusDays(back))))
                .flatMap(Optional::stream)
                .findFirst();
    }

    void make(Job.Output output) {
        Recipe oriented = Recipe.of(
                        Identity.daily(region, Product.ORIENTATIONS, day),
                        List.of(composite),
                        Canonical.method(VERSION, settings.windowKm()))
                .publishedBy(station);
        output.publish(products.make(oriented, () -> OrientationFile.of(oriented, orientations.get())));

        List<Item> inputs = Stream.of(Stream.of(composite), field.stream(), currents.stream(), earlierTracks.stream())
                .flatMap(items -> items)
                .toList();
        Tracking tracking = settings.tracking();
        Recipe cores = Recipe.of(
                        Identity.daily(region, Product.EDDIES, day), inputs, Canonical.method(VERSION, settings))
                .publishedBy(station);
        output.publish(products.make(
                cores,
                () -> Content.of(
                                () -> EddyFiles.eddies(cores, eddies.get(), tracks.get(), tracking),
                                EddyPictures.eddies(cores, sst.get(), eddies.get(), tracks.get(), tracking),
                                figures(),
                                notes())
                        .lyingIn(circles())));
        Recipe lines = Recipe.of(
                        Identity.daily(region, Product.TRACKS, day), inputs, Canonical.method(VERSION, settings))
                .publishedBy(station);
        output.publish(products.make(
                lines,
                () -> Content.of(
                        () -> EddyFiles.tracks(lines, tracks.get(), tracking),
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

    private List<Eddy> detect() {
        Grid grid = region.grid();
        Optional<byte[]> fieldFile = field.map(products::data);
        Function<String, float[]> surface =
                name -> fieldFile.map(file -> GridFile.read(file, name)).orElseGet(() -> Rasters.empty(grid.size()));
        Flow flow = fieldFile
                .map(file -> FlowFile.readWhole(field.orElseThrow(), file).balanced())
                .orElseGet(() -> Flow.unknown(grid, composite.time()));
        EddyDetection detection = new EddyDetection(grid, sst.get(), orientations.get(), settings.search());
        List<Core> cores = !settings.evidence().contains(Evidence.FLOW)
                ? detection.fromOrientations()
                : settings.evidence().contains(Evidence.ORIENTATIONS)
                        ? detection.fromBoth(flow, surface.apply(FlowFile.STREAM_FUNCTION))
                        : detection.fromFlow(flow, surface.apply(FlowFile.STREAM_FUNCTION));
        List<Marker> markers = currents.stream()
                .flatMap(item -> markerFiles.get(item).stream())
                .toList();
        float[] seaLevel = surface.apply(FlowFile.SEA_LEVEL);
        return cores.parallelStream()
                .map(core -> Eddy.measure(core, markers, flow, seaLevel))
                .toList();
    }

    private List<Track> follow() {
        List<Track> earlier = earlierTracks
                .map(item -> EddyFiles.readTracks(products.data(item)))
                .orElse(List.of());
        return settings.tracking()
                .extend(
                        earlier,
                        eddies.get().stream().map(this::sighting).toList(),
                        i -> eddies.get().get(i).isInFlow(),
                        composite.time());
    }

    private Sighting sighting(Eddy eddy) {
        Outline outline = eddy.core().outline();
        return new Sighting(
                composite.time(),
                outline.centre(),
                eddy.radiusM() / 1000,
                outline.radiusM() / 1000,
                outline.axisRatio(),
                eddy.core().leakageDegrees(),
                eddy.rotation(),
                eddy.drop().map(Drop::metres).orElse(Double.NaN),
                false);
    }

    /** Each holds an eddy's outline and its ring of highest speed. */
    private List<Circle> circles() {
        return IntStream.range(0, eddies.get().size())
                .filter(i -> tracks.get().get(i).published())
                .mapToObj(eddies.get()::get)
                .map(eddy -> {
                    Outline outline = eddy.core().outline();
                    List<Position> rim = new ArrayList<>(outline.ring());
                    rim.add(outline.centre().moved(0, eddy.radiusM()));
                    return Circle.around(outline.centre(), rim);
                })
                .toList();
    }

    private Map<String, Double> figures() {
        return Map.of(
                "eddies", (double) seenToday(Track::published),
                "confirmed", (double) seenToday(settings.tracking()::isConfirmed),
                "candidates", (double) seenToday(track -> !track.published()));
    }

    private long seenToday(Predicate<Track> which) {
        return tracks.get().stream().limit(eddies.get().size()).filter(which).count();
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (field.filter(item -> item.coverage() > 0).isEmpty()) {
            notes.add("no current field for this day, so eddies rest on the pattern of temperature alone");
        }
        long candidates = seenToday(track -> !track.published());
        if (candidates > 0) {
            notes.add("rings of isotherms that are left out until they are confirmed or the currents show them: "
                    + candidates);
        }
        Balance.caution(region.grid().box()).ifPresent(notes::add);
        return notes;
    }
}
