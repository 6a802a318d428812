package io.seamark.station;

import io.seamark.common.arrival.Notification;
import io.seamark.common.failure.BadInputException;
import io.seamark.common.order.Orders;
import io.seamark.common.pass.TimeSpan;
import io.seamark.common.product.Item;
import io.seamark.common.product.Product;
import io.seamark.common.product.Products;
import io.seamark.common.service.Events;
import io.seamark.common.service.KafkaSettings;
import io.seamark.common.service.RegionPartitions;
import io.seamark.common.settings.Settings;
import io.seamark.common.stage.DeadLetter;
import io.seamark.common.store.Bucket;
import io.seamark.common.store.StoreSettings;
import io.seamark.ingest.StoredPasses;
import io.seamark.station.serve.Sender;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "replay",
        description =
                "Have a running station try its dead letters again, or remake some days after a change of settings.")
final class ReplayCommand extends Action {
    /** Each stage after ingest plans its days from one of these. */
    private static final List<Product> STARTING_POINTS =
            List.of(Product.SCENE, Product.SST, Product.COMPOSITE_ADVECTED);

    @Mixin
    private final StationOptions station = new StationOptions();

    @Option(names = "--dead-letters", description = "Try every open dead letter again.")
    private boolean deadLetters;

    @Option(names = "--from", paramLabel = "YYYY-MM-DD", description = "The first day of passes to run again.")
    private @Nullable LocalDate from;

    @Option(names = "--to", paramLabel = "YYYY-MM-DD", description = "The last (default: the same as --from).")
    private @Nullable LocalDate to;

    @Override
    public Integer call() {
        if (from == null ? !deadLetters || to != null : to != null && to.isBefore(from)) {
            throw new BadInputException("give --dead-letters, or --from with a --to that is not before it");
        }
        Settings settings = station.withStoreAndBroker();
        StoreSettings store = StoreSettings.from(settings);
        try (Sender sender = new Sender(KafkaSettings.from(settings), Duration.ofSeconds(15))) {
            RegionPartitions regions = new RegionPartitions(Bucket.products(store), sender::partitions);
            Consumer<ProducerRecord<String, String>> send = record -> sender.send(regions.place(record));
            boolean allSent = !deadLetters || retry(store, send);
            if (from != null) {
                rerun(settings, from, to == null ? from : to, send);
            }
            return allSent ? 0 : Seamark.FAILED;
        }
    }

    private boolean retry(StoreSettings settings, Consumer<ProducerRecord<String, String>> send) {
        Bucket store = Bucket.products(settings);
        List<DeadLetter> letters = DeadLetter.all(store).toList();
        int sent = 0;
        for (DeadLetter letter : letters) {
            try {
                send.accept(Events.retrying(letter, settings.rawBucket(), new Orders(store)));
                sent++;
            } catch (BadInputException e) {
                err().println("seamark: " + e.getMessage());
            }
        }
        out().println("Dead letters sent again: " + sent + " of " + letters.size());
        return sent == letters.size();
    }

    /** Stored products are announced as well as raw files, since a stage that finds nothing changed tells nobody. */
    private void rerun(
            Settings settings, LocalDate first, LocalDate last, Consumer<ProducerRecord<String, String>> send) {
        Bucket raw = Bucket.raw(StoreSettings.from(settings));
        Bucket store = Bucket.products(StoreSettings.from(settings));
        List<String> keys = new StoredPasses(settings, raw, store).keys(first, last);
        keys.forEach(key -> send.accept(Events.arrival(raw.name(), key, Notification.announcing(raw.name(), key))));
        Products products = new Products(store);
        List<Item> items = products.listing().regions().stream()
                .filter(region -> !Item.isOrdered(region))
                .flatMap(region -> STARTING_POINTS.stream()
                        .flatMap(product -> products.listing()
                                .days(region, product)
                                .filter(day ->
                                        !day.isBefore(first.minusDays(product == Product.COMPOSITE_ADVECTED ? 1 : 0))
                                                && !day.isAfter(last))
                                .flatMap(day ->
                                        products
                                                .listing()
                                                .within(region, product, TimeSpan.daysEndingWith(day, 1))
                                                .stream())))
                .toList();
        items.forEach(item -> send.accept(Events.of(item)));
        out().println("Announced again from " + first + " to " + last + ": " + keys.size() + " raw files and "
                + items.size() + " products. The station remakes whatever has changed.");
    }
}
