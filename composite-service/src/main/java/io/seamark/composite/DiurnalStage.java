package io.seamark.composite;

import io.seamark.common.geo.LandMask;
import io.seamark.common.geo.Region;
import io.seamark.common.netcdf.NumberType;
import io.seamark.common.netcdf.Packing;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Observation;
import io.seamark.common.pass.TimeSpan;
import io.seamark.common.product.Canonical;
import io.seamark.common.product.Content;
import io.seamark.common.product.GridFile;
import io.seamark.common.product.Identity;
import io.seamark.common.product.InputCache;
import io.seamark.common.product.Item;
import io.seamark.common.product.PassFiles;
import io.seamark.common.product.Product;
import io.seamark.common.product.Products;
import io.seamark.common.product.Recipe;
import io.seamark.common.product.StationIdentity;
import io.seamark.common.quicklook.ColourScale;
import io.seamark.common.quicklook.Quicklook;
import io.seamark.common.settings.Settings;
import io.seamark.common.stage.CadenceSettings;
import io.seamark.common.stage.DailyStage;
import io.seamark.common.stage.Dependencies;
import io.seamark.common.stage.Input;
import io.seamark.common.stage.Job;
import io.seamark.common.stage.RevisionPolicy;
import io.seamark.common.stage.SensorNames;
import io.seamark.common.stage.Step;
import io.seamark.common.stage.WindowSettings;
import io.seamark.composite.series.DiurnalCycle;
import io.seamark.composite.series.TimeSmoothing;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Smooths the passes of a geostationary imager in time: a map for each hour, and each day's diurnal cycle. */
public final class DiurnalStage extends DailyStage {
    private static final String VERSION = "diurnal 1";
    private static final int USABLE_QUALITY = 3;
    private static final int FEWEST_HOURS = 6;

    private final SensorNames sensors;
    private final Duration smoothing;
    private final Input window;
    private final CadenceSettings cadence;
    private final StationIdentity station;
    private final InputCache<float[]> passes;
    private final InputCache<float[]> hours;

    public DiurnalStage(Settings settings, Products products) {
        super(Step.DIURNAL, settings, products, 0);
        sensors = SensorNames.series(settings.borrowed("sst"));
        smoothing = WindowSettings.from(settings).seriesSmoothing();
        window = Dependencies.from(settings).anchor(Step.DIURNAL);
        station = StationIdentity.from(settings);
        cadence = CadenceSettings.from(settings);
        passes = new InputCache<>(
                Float.BYTES,
                pass -> PassFiles.readMap(products.data(pass), Layer.QUALITY, Layer.SSES_BIAS)
                        .correctedSst(USABLE_QUALITY));
        hours = new InputCache<>(Float.BYTES, hour -> GridFile.read(products.data(hour), GridFile.SST));
    }

    @Override
    public boolean hasIndependentJobs() {
        return true;
    }

    @Override
    public String subjectOf(Item pass) {
        return super.subjectOf(pass) + " " + isSeries(pass);
    }

    @Override
    public RevisionPolicy pace(Region region) {
        return cadence.ofComposites();
    }

    @Override
    public List<Job> plan(Item pass) {
        return isSeries(pass) ? super.plan(pass) : List.of();
    }

    private boolean isSeries(Item pass) {
        return sensors.observed(pass.requireObservation());
    }

    @Override
    protected void make(Region region, LocalDate day, Job.Output output) {
        products.listing().within(region, Product.SST, window.windowOf(day)).stream()
                .filter(this::isSeries)
                .collect(Collectors.groupingBy(DiurnalStage::seriesOf, LinkedHashMap::new, Collectors.toList()))
                .forEach((series, all) -> makeDay(
                        new Identity(region, Product.DIURNAL_CYCLE, TimeSpan.daysEndingWith(day, 1), series.label()),
                        series,
                        all,
                        output));
    }

    private static Observation seriesOf(Item pass) {
        Observation seen = pass.requireObservation();
        return new Observation(seen.platform(), seen.sensor(), seen.kind(), seen.depth(), "series");
    }

    private void makeDay(Identity cycle, Observation series, List<Item> all, Job.Output output) {
        List<Item> made = new ArrayList<>();
        for (int hour = 0; hour < 24; hour++) {
            Instant time = cycle.span().start().plus(Duration.ofHours(hour));
            List<Item> near = all.stream()
                    .filter(pass -> Duration.between(time, pass.time()).abs().compareTo(smoothing) <= 0)
                    .toList();
            if (near.size() >= TimeSmoothing.FEWEST_PASSES) {
                Identity identity = new Identity(
                        cycle.region(),
                        Product.SST_HOURLY,
                        new TimeSpan(time, time.minus(smoothing), time.plus(smoothing)),
                        series.label());
                Recipe recipe = Recipe.of(identity, near, Canonical.method(VERSION, smoothing))
                        .observedBy(series)
                        .publishedBy(station);
                made.add(output.publish(products.make(recipe, () -> hourly(recipe, near))));
            }
        }
        if (made.size() >= FEWEST_HOURS) {
            Recipe recipe = Recipe.of(cycle, made, VERSION).publishedBy(station);
            output.publish(products.make(recipe, () -> cycle(recipe, series, made)));
        }
    }

    private Content hourly(Recipe recipe, List<Item> near) {
        Instant time = recipe.identity().time();
        double[] offsets = near.stream()
                .mapToDouble(
                        pass -> (double) Duration.between(time, pass.time()).toSeconds() / smoothing.toSeconds())
                .toArray();
        TimeSmoothing smoothed = TimeSmoothing.of(
                near.stream().map(passes::get).toList(), offsets, recipe.grid().width());
        GridFile file = new GridFile(
                recipe,
                "Sea surface temperature smoothed in time",
                "The passes of one imager around a whole hour, without their outliers.");
        file.add(GridFile.SST, Packing.TEMPERATURE, smoothed.kelvin())
                .describe("sea surface temperature", "K")
                .text("standard_name", "sea_surface_temperature");
        file.add("count", Packing.plain(NumberType.SHORT), smoothed.count()).describe("passes used", "1");
        return Content.of(
                file::toBytes,
                Quicklook.ofTemperature(recipe.grid(), recipe.caption("SST smoothed in time"), smoothed.kelvin()),
                Map.of("coverage", LandMask.seaCoverage(recipe.grid(), smoothed.kelvin())),
                List.of());
    }

    private Content cycle(Recipe recipe, Observation series, List<Item> hourly) {
        List<float[]> maps = hourly.stream().map(hours::get).toList();
        double[] times = hourly.stream()
                .mapToDouble(hour ->
                        (double) Duration.between(recipe.identity().span().start(), hour.time())
                                .toHours())
                .toArray();
        DiurnalCycle cycle = DiurnalCycle.of(recipe.grid(), maps, times);
        double coverage = LandMask.seaCoverage(recipe.grid(), cycle.warming());
        Map<String, Double> figures = new HashMap<>(Map.of("coverage", coverage));
        for (int map = 0; map < maps.size(); map++) {
            double excess = cycle.meanExcess(maps.get(map));
            if (!Double.isNaN(excess)) {
                figures.put(String.format(Locale.ROOT, "warming_at_%02.0f_utc", times[map]), excess);
            }
        }
        GridFile file = new GridFile(
                recipe, "Diurnal cycle of sea surface temperature", "From the hourly maps of one UTC day.");
        file.add("night_temperature", Packing.TEMPERATURE, cycle.night())
                .describe("mean SST from local midnight to 06:00", "K");
        file.add("diurnal_warming", Packing.shorts(0.01), cycle.warming())
                .describe("warmest hour from 10:00 to 18:00, less the night's mean", "K");
        file.add("peak_hour", Packing.shorts(0.01), cycle.peakHour())
                .describe("local solar time of the warmest hour", "h");
        Quicklook picture = new Quicklook(
                recipe.grid(),
                recipe.caption("Diurnal warming from " + series.platform()),
                cycle.warming(),
                ColourScale.fromZero(3, "K above the night"));
        return Content.of(
                file::toBytes,
                picture,
                figures,
                coverage == 0 ? List.of("no cell was seen both at night and in the afternoon") : List.of());
    }
}
