package io.seamark.common.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.OvertakenException;
import io.seamark.common.geo.Region;
import io.seamark.common.netcdf.ByteRanges;
import io.seamark.common.pass.TimeSpan;
import io.seamark.common.store.ObjectStore;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds, reads and commits the products in a store. */
public final class Products {
    /** A product's current item, and whether this call made it. */
    public record Made(Item item, boolean changed) {}

    /** After every day that a key can hold. */
    public static final LocalDate END_OF_TIME = LocalDate.of(9999, 12, 31);

    private static final Pattern ITEM_DAY = Pattern.compile(".*/(\\d{8})\\d{6}-[^/]*\\.json");
    private static final int CACHED_SOURCES = 200_000;

    private final ObjectStore store;
    private final ProductFiles files;
    private final NearbyCache<ObjectStore.Entry, Item> listed = new NearbyCache<>(CACHED_SOURCES);

    public Products(ObjectStore store) {
        this.store = store;
        files = new ProductFiles(store);
    }

    public ObjectStore store() {
        return store;
    }

    /** Makes the product unless the store has it from the same recipe. The item is written last. */
    public Made make(Recipe recipe, Supplier<Content> work) {
        Identity identity = recipe.identity();
        String fingerprint = recipe.fingerprint();
        Optional<Item> earlier = find(identity);
        if (earlier.isPresent() && earlier.get().fingerprint().equals(fingerprint) && files.areWhole(earlier.get())) {
            return new Made(earlier.get(), false);
        }
        Content content = work.get();
        Map<String, Double> figures = new TreeMap<>();
        content.figures().forEach((name, value) -> figures.put(name, Json.rounded(value, 4)));
        Item item = new Item(
                identity,
                earlier.map(Item::revision).orElse(0) + 1,
                fingerprint,
                recipe.sources(),
                recipe.credits(),
                recipe.observation(),
                Item.Asset.of(content.data()),
                content.quicklook().map(Item.Asset::of),
                figures,
                content.notes(),
                store.address(identity.key()));
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("a job that was given up must not overwrite the work of its successor");
        }
        if (!find(identity).equals(earlier)) {
            throw new OvertakenException(identity.key() + " was written by another replica meanwhile");
        }
        files.commit(item, content);
        return new Made(item, true);
    }

    public Optional<Item> find(Identity identity) {
        return read(identity.key());
    }

    /** The newest revision of the product that an event announced. */
    public Item current(Item announced) {
        return find(announced.identity())
                .orElseThrow(() -> new BadInputException(announced.key() + " is not in the store"));
    }

    /** The product's data file. Fails, to be tried again, if a revision has overtaken the item. */
    public byte[] data(Item item) {
        return files.read(item, item.product().fileType, item.data());
    }

    /** Works on parts of the data file, and fails in the same way. */
    public <T> T readingParts(Item item, Function<ByteRanges, T> work) {
        return files.readParts(item, work);
    }

    public Optional<byte[]> quicklook(Item item) {
        return item.quicklook().map(asset -> files.read(item, FileType.QUICKLOOK, asset));
    }

    /** The item goes first, so that none is left without its files. */
    public void remove(Item item) {
        Stream.of(FileType.ITEM, FileType.QUICKLOOK, item.product().fileType)
                .forEach(type -> store.delete(item.identity().key(type)));
    }

    /** Oldest first. */
    public Stream<Item> all(Region region, Product product) {
        return items(store.list(product.folder(region)));
    }

    /** The days that have a product of this kind, from the keys alone. */
    public Stream<LocalDate> days(Region region, Product product) {
        return store.list(product.folder(region))
                .map(entry -> ITEM_DAY.matcher(entry.key()))
                .filter(Matcher::matches)
                .map(key -> LocalDate.parse(key.group(1), DateTimeFormatter.BASIC_ISO_DATE))
                .distinct();
    }

    /** The regions that have maps of SST, which every other product rests on. */
    public List<Region> regions() {
        return store.folders("").stream()
                .flatMap(name -> items(store.list(name + "/" + Product.SST + "/")).findFirst().stream())
                .map(Item::region)
                .toList();
    }

    /** Empty also if no product could have this id. */
    public Optional<Item> find(Region region, Product product, String id) {
        return id.matches("\\d{14}-[\\p{L}\\p{N}._-]{1,200}")
                ? read(product.folder(region) + id.substring(0, 4) + "/" + id + FileType.ITEM.extension)
                : Optional.empty();
    }

    /** Removes the products timed before a day and counts them. Items go first, so that none is left without its files. */
    public long removeBefore(Region region, Product product, LocalDate day) {
        String limit = prefix(region, product, day);
        Map<Boolean, List<ObjectStore.Entry>> old = store.list(product.folder(region))
                .takeWhile(entry -> entry.key().compareTo(limit) < 0)
                .collect(Collectors.partitioningBy(Products::isItem));
        Stream.of(true, false)
                .flatMap(items -> requireNonNull(old.get(items)).stream())
                .forEach(entry -> store.delete(entry.key()));
        return requireNonNull(old.get(true)).size();
    }

    /** The items timed from the start up to but excluding the end, oldest first. */
    public List<Item> between(Region region, Product product, Instant start, Instant end) {
        return TimeSpan.dayOf(start)
                .datesUntil(TimeSpan.dayOf(end.minusNanos(1)).plusDays(1))
                .flatMap(day -> items(store.list(prefix(region, product, day))).toList().stream())
                .filter(item -> !item.time().isBefore(start) && item.time().isBefore(end))
                .toList();
    }

    public List<Item> within(Region region, Product product, TimeSpan window) {
        return between(region, product, window.start(), window.end());
    }

    /** The first product of this kind on or after the day. */
    public Optional<Item> firstFrom(Region region, Product product, LocalDate day) {
        return items(store.list(product.folder(region), prefix(region, product, day)))
                .findFirst();
    }

    /** The last day before the given one that has a product of this kind. */
    public Optional<LocalDate> lastDayBefore(Region region, Product product, LocalDate day) {
        Instant start = TimeSpan.startOf(day);
        if (!between(region, product, start.minus(Duration.ofDays(1)), start).isEmpty()) {
            return Optional.of(day.minusDays(1));
        }
        List<String> years = store.folders(product.folder(region));
        String limit = prefix(region, product, day);
        for (int i = years.size() - 1; i >= 0; i--) {
            if (years.get(i).compareTo(limit.substring(product.folder(region).length())) < 0) {
                Optional<ObjectStore.Entry> last = store.list(product.folder(region) + years.get(i) + "/")
                        .takeWhile(entry -> entry.key().compareTo(limit) < 0)
                        .filter(Products::isItem)
                        .reduce((earlier, later) -> later);
                if (last.isPresent()) {
                    return items(last.stream()).findFirst().map(item -> TimeSpan.dayOf(item.time()));
                }
            }
        }
        return Optional.empty();
    }

    private static String prefix(Region region, Product product, LocalDate day) {
        String stamp = Identity.STAMP.format(TimeSpan.startOf(day));
        return product.folder(region) + stamp.substring(0, 4) + "/" + stamp.substring(0, "yyyyMMdd".length());
    }

    private static boolean isItem(ObjectStore.Entry entry) {
        return entry.key().endsWith(FileType.ITEM.extension);
    }

    private Stream<Item> items(Stream<ObjectStore.Entry> entries) {
        return entries.filter(Products::isItem)
                .flatMap(entry -> listed
                        .get(entry)
                        .or(() -> {
                            Optional<Item> item = read(entry.key());
                            item.ifPresent(found -> listed.put(
                                    entry, found, found, 10 + found.sources().size()));
                            return item;
                        })
                        .stream());
    }

    private Optional<Item> read(String key) {
        return store.read(key).map(bytes -> StacJson.read(new String(bytes, UTF_8), key));
    }
}
