package io.seamark.station.demo;

import io.quarkus.runtime.Quarkus;
import io.seamark.common.failure.Causes;
import io.seamark.common.geo.Box;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.Projection;
import io.seamark.common.geo.Region;
import io.seamark.common.pass.TimeSpan;
import io.seamark.common.product.Identity;
import io.seamark.common.product.Item;
import io.seamark.common.product.Product;
import io.seamark.common.product.Products;
import io.seamark.common.settings.Settings;
import io.seamark.common.stage.Daemons;
import io.seamark.common.store.Bucket;
import io.seamark.common.store.StoreSettings;
import io.seamark.station.serve.DataFolder;
import io.seamark.station.simulation.GriddedPass;
import io.seamark.station.simulation.SimulatedSea;
import io.seamark.station.simulation.Weather;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeoutException;

/** Puts simulated passes into a running station's raw bucket, a day at a time, and says what comes out. */
public final class DemoFeed {
    public static final Region REGION =
            new Region("demo", new Grid(new Box(130, 39, 136, 43.4), 0.02, Projection.LATLON));

    private static final LocalDate FIRST_DAY = LocalDate.of(2012, 9, 10);
    private static final int PASSES_A_DAY = 6;
    private static final long SEED = 1;
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private final Bucket raw;
    private final Products products;
    private final Path productFolder;
    private final int days;
    private final PrintWriter out;
    private final PrintWriter err;

    public DemoFeed(Settings running, Path data, int days, PrintWriter out, PrintWriter err) {
        StoreSettings store = StoreSettings.from(running);
        raw = Bucket.raw(store);
        products = new Products(Bucket.products(store));
        productFolder = DataFolder.s3(data).resolve(store.productBucket()).resolve(REGION.name());
        this.days = days;
        this.out = out;
        this.err = err;
    }

    public void start(boolean exitWhenDone) {
        Daemons.named("demo")
                .newThread(() -> {
                    try {
                        feed();
                        if (exitWhenDone) {
                            Quarkus.asyncExit(0);
                        }
                    } catch (InterruptedException | TimeoutException | RuntimeException e) {
                        err.println("the demo stopped: " + Causes.describe(e));
                        Quarkus.asyncExit(1);
                    }
                })
                .start();
    }

    private void feed() throws InterruptedException, TimeoutException {
        out.println(
                "Simulating " + days + " days of the Sea of Japan. Maps and their pictures appear in " + productFolder);
        Grid grid = REGION.grid();
        SimulatedSea sea =
                new SimulatedSea(grid, SimulatedSea.scatterEddies(grid, SEED), TimeSpan.startOf(FIRST_DAY), SEED);
        Weather weather = Weather.over(grid, SEED);
        for (LocalDate day : FIRST_DAY.datesUntil(FIRST_DAY.plusDays(days)).toList()) {
            Instant time = TimeSpan.startOf(day);
            for (int pass = 0; pass < PASSES_A_DAY; pass++) {
                time = TimeSpan.startOf(day).plus(Duration.ofDays(pass).dividedBy(PASSES_A_DAY));
                raw.write(
                        "simulated/" + time.toString().replace(":", "") + ".nc",
                        GriddedPass.of(sea, weather, time),
                        "application/netcdf");
            }
            report(day, awaitEddies(day, time));
        }
        out.println("The simulation is done. See the pictures in " + productFolder);
    }

    /** The day's tracks, once they and the composite that they rest on hold its last pass. */
    private Item awaitEddies(LocalDate day, Instant lastPass) throws InterruptedException, TimeoutException {
        long giveUp = System.nanoTime() + PATIENCE.toNanos();
        while (System.nanoTime() < giveUp) {
            Optional<Item> tracks = products.find(Identity.daily(REGION, Product.TRACKS, day));
            Optional<Item> composite = products.find(Identity.daily(REGION, Product.COMPOSITE, day));
            if (restsOn(composite, at(Product.SST, lastPass))
                    && restsOn(tracks, composite)
                    && restsOn(tracks, at(Product.CURRENTS, lastPass))) {
                return tracks.orElseThrow();
            }
            Thread.sleep(300);
        }
        throw new TimeoutException("the products of " + day + " did not appear");
    }

    private Optional<Item> at(Product product, Instant time) {
        return products.between(REGION, product, time, time.plusSeconds(1)).stream()
                .findFirst();
    }

    private static boolean restsOn(Optional<Item> product, Optional<Item> input) {
        return product.isPresent()
                && input.isPresent()
                && product.get().sources().stream()
                        .anyMatch(source ->
                                source.checksum().equals(input.get().data().checksum()));
    }

    private void report(LocalDate day, Item tracks) {
        double coverage = products.find(Identity.daily(REGION, Product.COMPOSITE, day))
                .orElseThrow()
                .figures()
                .getOrDefault("coverage", 0.0);
        double vectors = products.within(REGION, Product.CURRENTS, TimeSpan.daysEndingWith(day, 1)).stream()
                .mapToDouble(item -> item.figures().getOrDefault("vectors", 0.0))
                .sum();
        out.printf(
                Locale.ROOT,
                "%s  composite covers %3.0f %% of the sea, %4.0f vectors, %.0f eddies, %.0f confirmed%n",
                day,
                100 * coverage,
                vectors,
                tracks.figures().get("eddies"),
                tracks.figures().get("confirmed"));
    }
}
