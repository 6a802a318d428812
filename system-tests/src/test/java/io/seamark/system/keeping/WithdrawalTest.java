package io.seamark.system.keeping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.seamark.common.arrival.Notification;
import io.seamark.common.arrival.Outcome;
import io.seamark.common.arrival.Outcomes;
import io.seamark.common.arrival.Withdrawals;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.Projection;
import io.seamark.common.order.Order;
import io.seamark.common.pass.TimeSpan;
import io.seamark.common.settings.Settings;
import io.seamark.common.stage.Job;
import io.seamark.common.store.DirectoryStore;
import io.seamark.common.store.ObjectStore;
import io.seamark.ingest.IngestStage;
import io.seamark.ingest.arrival.BucketFiles;
import io.seamark.ingest.arrival.Reconciler;
import io.seamark.simulator.GriddedPass;
import io.seamark.simulator.SimulatedSea;
import io.seamark.simulator.Weather;
import io.seamark.system.Cli;
import io.seamark.system.SmallSea;
import io.seamark.system.Stored;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** After a withdrawal or a correction, the products are those of a station that never had the file. */
class WithdrawalTest {
    @TempDir
    Path folder;

    private LiveChain station;

    @BeforeEach
    void start() {
        station = new LiveChain(folder, Settings.defaults());
    }

    @AfterEach
    void stop() {
        station.close();
    }

    private List<String> passes(int... hours) {
        List<String> keys = Arrays.stream(hours)
                .mapToObj(hour -> station.store(Duration.ofHours(hour)))
                .toList();
        station.announce(keys);
        return keys;
    }

    private byte[] bytes(String key) {
        return station.raw.read(key).orElseThrow();
    }

    private void assertWithdrawnAndRestored(String key) {
        Map<String, String> before = station.checksums();
        station.withdraw(key);
        station.endWaits();
        assertThat(station.checksums())
                .as("without " + key)
                .isNotEqualTo(before)
                .isEqualTo(station.cleanRunWithout(key));
        station.undo(key);
        assertThat(station.checksums()).as("with " + key + " again").isEqualTo(before);
    }

    @Test
    void aPassInTheMiddleAndOneAfterASilence() {
        List<String> keys = passes(0, 6, 26, 150);

        assertWithdrawnAndRestored(keys.get(1));
        assertWithdrawnAndRestored(keys.get(3));

        assertThat(station.letters).isEmpty();
        assertThat(station.survey()).as("nothing is left undone").isFalse();
    }

    @Test
    void aWithdrawnFileStaysInTheBucketAndOutOfReplaysAndOrders() {
        List<String> keys = passes(0, 6);
        LocalDate day = TimeSpan.dayOf(SmallSea.START);
        Order order = new Order("0123456789ab", "n", day, day, LiveChain.REGION.grid(), SmallSea.START, 1, false);
        station.work(order);

        station.withdraw(keys.get(1));
        station.raw.write(keys.get(1), bytes(keys.get(1)), "application/netcdf");
        station.announce(keys);
        station.work(order.restarted());

        assertThat(station.checksums()).isEqualTo(station.cleanRunWithout(keys.get(1)));
        assertThat(Stored.checksums(station.store, order.region())).hasSameSizeAs(station.checksums());
        assertThat(new Outcomes(station.store).of(keys.get(1)).map(Outcome::status))
                .contains(Outcomes.Status.WITHDRAWN);
    }

    @Test
    void aRequestWhoseEventIsLostIsAnnouncedByTheReconcilerUntilItIsAnswered() {
        String key = passes(0).get(0);
        List<String> announced = new ArrayList<>();
        Reconciler reconciler =
                new Reconciler(station.raw, station.store, announced::add, Duration.ofMinutes(15), announced::add);

        new Withdrawals(station.store).withdraw(key);
        reconciler.sweep(Instant.now());
        station.announce(announced);
        reconciler.sweep(Instant.now());

        assertThat(announced).containsExactly(key);
        assertThat(station.checksums()).isEmpty();
    }

    @Test
    void theVersionThatLostToAWithdrawnFileStepsIn() {
        passes(0, 6);
        Grid grid = LiveChain.REGION.grid();
        station.raw.write(
                "zz.nc",
                GriddedPass.of(
                        new SimulatedSea(grid, List.of(), SmallSea.START, 9), Weather.over(grid, 9), SmallSea.START),
                "application/netcdf");
        station.announce(List.of("zz.nc"));

        assertWithdrawnAndRestored("zz.nc");
    }

    @Test
    void aSegmentOrbitsWeatherAndBuoys() {
        List<String> keys = station.receiveRawPasses("--interval", 1440);
        Declared.assertSourcesLieInTheirWindows(station);

        for (String kind : List.of("IR2", "tle", "weather", "drifters")) {
            assertWithdrawnAndRestored(
                    keys.stream().filter(key -> key.contains(kind)).findFirst().orElseThrow());
        }
    }

    @Test
    void aFileThatIsOverwrittenWithAnotherTimeLeavesNoTraceOfTheFirst() {
        List<String> keys = passes(0, 6, 100);
        String corrected = station.store(Duration.ofHours(10));
        station.raw.write(keys.get(2), bytes(corrected), "application/netcdf");
        station.raw.delete(corrected);

        station.announce(List.of(keys.get(2)));

        assertThat(station.checksums()).isEqualTo(station.cleanRunWithout());
    }

    @Test
    void soDoesOneWhoseCorrectionIsCutOffAfterItsOutcome() throws IOException {
        List<String> keys = passes(0, 6, 100);
        String corrected = station.store(Duration.ofHours(10));
        station.raw.write(keys.get(2), bytes(corrected), "application/netcdf");
        station.raw.delete(corrected);
        ObjectStore failing = (ObjectStore) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {ObjectStore.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("write")
                            && arguments[0].toString().contains("/removed/")) {
                        throw new IllegalStateException("cut off");
                    }
                    return method.invoke(station.store, arguments);
                });
        Job job = new IngestStage(station.settings, new BucketFiles(station.raw), failing)
                .plan(Notification.announcing(station.raw.name(), keys.get(2)))
                .get(0);
        assertThatThrownBy(() -> job.work().accept(Job.Output.to(made -> {}))).hasMessage("cut off");

        station.announce(List.of(keys.get(2)));
        assertThat(station.checksums()).isEqualTo(station.cleanRunWithout());
    }

    @Test
    void soDoesOneInProcessThatIsMovedOutOfTheRegion() throws IOException {
        List<Path> files = SmallSea.write(LiveChain.REGION.grid(), 3, folder.resolve("in"));
        Cli.process(LiveChain.REGION, folder.resolve("out"), folder.resolve("in"))
                .succeeded();
        Grid elsewhere = SmallSea.region("150,30,150.8,30.6", Projection.LATLON).grid();
        Files.copy(
                SmallSea.write(elsewhere, 3, folder.resolve("moved")).get(2),
                files.get(2),
                StandardCopyOption.REPLACE_EXISTING);

        String report = Cli.process(LiveChain.REGION, folder.resolve("out"), files.get(2))
                .succeeded()
                .out();
        Cli.process(LiveChain.REGION, folder.resolve("clean"), folder.resolve("in"))
                .succeeded();

        assertThat(report).contains("Removed: ");
        assertThat(Stored.checksums(new DirectoryStore(folder.resolve("out")), LiveChain.REGION))
                .isEqualTo(Stored.checksums(new DirectoryStore(folder.resolve("clean")), LiveChain.REGION));
    }
}
