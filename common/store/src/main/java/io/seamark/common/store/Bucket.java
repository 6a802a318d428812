package io.seamark.common.store;

import static java.util.Objects.requireNonNull;

import io.minio.BucketExistsArgs;
import io.minio.Checksum;
import io.minio.GetObjectArgs;
import io.minio.ListObjectsArgs;
import io.minio.MinioClient;
import io.minio.ObjectWriteResponse;
import io.minio.PutObjectArgs;
import io.minio.RemoveObjectArgs;
import io.minio.Result;
import io.minio.StatObjectArgs;
import io.minio.StatObjectResponse;
import io.minio.UploadObjectArgs;
import io.minio.errors.ErrorResponseException;
import io.minio.errors.MinioException;
import io.minio.errors.ServerException;
import io.minio.messages.Item;
import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.Causes;
import io.seamark.common.failure.UnavailableException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.ProviderException;
import java.time.ZonedDateTime;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One bucket of an S3 server, through plain S3 calls only. */
public final class Bucket implements ObjectStore {
    private static final Pattern IN_FLIGHT = Pattern.compile(".*-\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final Set<Integer> REFUSALS = Set.of(400, 403, 405);
    private static final int FIRST_PAGE = 32;
    private static final int FULL_PAGE = 1000;

    private interface Request<T> {
        T send() throws MinioException, IOException;
    }

    private final S3Client connection;
    private final MinioClient client;
    private final String endpoint;
    private final String name;

    /** Whether only Seamark writes here, so that a key like that of an upload in flight is one. */
    private final boolean ownKeys;

    private Bucket(StoreSettings settings, String name) {
        connection = new S3Client(settings);
        client = connection.calls;
        this.endpoint = settings.endpoint();
        this.name = name;
        ownKeys = name.equals(settings.productBucket());
    }

    public static Bucket raw(StoreSettings settings) {
        return new Bucket(settings, settings.rawBucket());
    }

    public static Bucket products(StoreSettings settings) {
        return new Bucket(settings, settings.productBucket());
    }

    /** Some S3 servers list an upload in flight as its key followed by a UUID. */
    public static boolean isInFlight(String key) {
        return IN_FLIGHT.matcher(key).matches();
    }

    public String name() {
        return name;
    }

    public boolean exists() {
        return send(
                "reach",
                "",
                () -> client.bucketExists(
                        BucketExistsArgs.builder().bucket(name).build()));
    }

    public void createIfMissing() {
        if (!exists()) {
            sendUnless("BucketAlreadyOwnedByYou", "create", "", () -> {
                connection.createBucket(name);
                return true;
            });
        }
    }

    @Override
    public Optional<byte[]> read(String key) {
        return ask("read", key, () -> {
            try (InputStream in = open(key)) {
                return in.readAllBytes();
            }
        });
    }

    @Override
    public Optional<byte[]> read(String key, long offset, int length) {
        return ask("read", key, () -> {
            try (InputStream in = client.getObject(GetObjectArgs.builder()
                    .bucket(name)
                    .object(key)
                    .offset(offset)
                    .length((long) length)
                    .build())) {
                return in.readNBytes(length);
            }
        });
    }

    /** False if there is no such object. */
    public boolean download(String key, Path target) {
        return ask("download", key, () -> {
                    try (InputStream in = open(key)) {
                        return Files.copy(in, target);
                    }
                })
                .isPresent();
    }

    private InputStream open(String key) throws MinioException {
        return client.getObject(GetObjectArgs.builder().bucket(name).object(key).build());
    }

    @Override
    public Optional<Entry> stat(String key) {
        try {
            return head(key);
        } catch (BadInputException unreadable) {
            return list(key).limit(1).filter(entry -> entry.key().equals(key)).findFirst();
        }
    }

    private Optional<Entry> head(String key) {
        return ask("look up", key, () -> {
            StatObjectResponse object = client.statObject(
                    StatObjectArgs.builder().bucket(name).object(key).build());
            return entry(key, object.size(), object.etag(), object.lastModified());
        });
    }

    @Override
    public String write(String key, byte[] content, String mediaType) {
        ObjectWriteResponse written = send(
                "write",
                key,
                () -> client.putObject(PutObjectArgs.builder()
                        .bucket(name)
                        .object(key)
                        .contentType(mediaType)
                        .data(content, content.length)
                        // The JDK computes this one, many times faster than the library computes its default.
                        .checksum(Checksum.Algorithm.CRC32)
                        .build()));
        // Without an ETag nothing tells these bytes from others, and no version starts so.
        return unquoted(written.etag()).isEmpty() ? "unknown" : unquoted(written.etag()) + " ";
    }

    @Override
    public void delete(String key) {
        sendUnless("NoSuchKey", "delete", key, () -> {
            client.removeObject(
                    RemoveObjectArgs.builder().bucket(name).object(key).build());
            return true;
        });
    }

    public void upload(String key, Path file) {
        send(
                "write",
                key,
                () -> client.uploadObject(UploadObjectArgs.builder()
                        .bucket(name)
                        .object(key)
                        .filename(file.toString())
                        .build()));
    }

    @Override
    public Stream<Entry> list(String prefix, String after) {
        // Most callers want only the first few, and a server pays for every key of a page.
        List<Item> first = page(prefix, after, FIRST_PAGE).limit(FIRST_PAGE).toList();
        Stream<Item> rest = first.size() < FIRST_PAGE
                ? Stream.empty()
                : page(prefix, first.get(FIRST_PAGE - 1).objectName(), FULL_PAGE);
        return Stream.concat(first.stream(), rest)
                .filter(object -> !object.objectName().endsWith("/"))
                .filter(object -> !ownKeys || !isInFlight(object.objectName()))
                .map(object -> entry(object.objectName(), object.size(), object.etag(), object.lastModified()));
    }

    private Stream<Item> page(String prefix, String after, int size) {
        ListObjectsArgs.Builder query = ListObjectsArgs.builder()
                .bucket(name)
                .prefix(prefix)
                .recursive(true)
                .maxKeys(size);
        return listing(after.isEmpty() ? query : query.startAfter(after), prefix);
    }

    @Override
    public List<String> folders(String prefix) {
        return listing(ListObjectsArgs.builder().bucket(name).prefix(prefix), prefix)
                .map(Item::objectName)
                .filter(key -> key.endsWith("/") && key.length() > prefix.length())
                .map(key -> key.substring(prefix.length(), key.length() - 1))
                .sorted()
                .toList();
    }

    @Override
    public Optional<String> address(String key) {
        return Optional.of("s3://" + name + "/" + key);
    }

    private Stream<Item> listing(ListObjectsArgs.Builder query, String prefix) {
        Iterator<Result<Item>> pages = client.listObjects(query.build()).iterator();
        // Asking for more is what fetches a page, so that can fail too.
        return Stream.generate(() -> send(
                        "list",
                        prefix,
                        () -> pages.hasNext() ? Optional.of(pages.next().get()) : Optional.<Item>empty()))
                .takeWhile(Optional::isPresent)
                .flatMap(Optional::stream);
    }

    private static Entry entry(String key, long size, @Nullable String etag, ZonedDateTime modified) {
        // A listing quotes the ETag and gives milliseconds; a HEAD request does neither.
        String version = unquoted(etag) + " " + size + " " + modified.toEpochSecond();
        return new Entry(key, size, version, modified.toInstant());
    }

    private static String unquoted(@Nullable String etag) {
        return Objects.toString(etag, "").replace("\"", "");
    }

    /** A request for one object. If that is refused while the bucket answers, the fault is the object's and no outage. */
    private <T> Optional<T> ask(String verb, String key, Request<T> request) {
        String what = "cannot " + verb + " s3://" + name + "/" + key + ": ";
        try {
            return sendUnless("NoSuchKey", verb, key, request);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(what + "S3 clients cannot address this key; store the file under another", e);
        } catch (UnavailableException e) {
            if (!isRefusal(e.getCause())) {
                throw e;
            }
            requireListing();
            throw new BadInputException(
                    what + "it may be denied, archived or encrypted with a customer's key ("
                            + Causes.describe(requireNonNull(e.getCause())) + ")",
                    e);
        }
    }

    /** Wrong credentials or a wrong clock refuse every request, and that is an outage. */
    private void requireListing() {
        page("", "", 1).limit(1).forEach(first -> {});
    }

    private static boolean isRefusal(@Nullable Throwable failure) {
        int status = failure instanceof ErrorResponseException answer
                ? answer.response().code()
                : failure instanceof ServerException answer ? answer.statusCode() : 0;
        return REFUSALS.contains(status)
                && !(failure instanceof ErrorResponseException answer
                        && "RequestTimeout".equals(answer.errorResponse().code()));
    }

    private <T> T send(String verb, String key, Request<T> request) {
        return sendUnless("", verb, key, request).orElseThrow();
    }

    /** Empty if the server answers with the expected error code. */
    private <T> Optional<T> sendUnless(String expectedCode, String verb, String key, Request<T> request) {
        try {
            return Optional.of(request.send());
        } catch (MinioException | IOException | IllegalStateException | ProviderException e) {
            if (e instanceof ErrorResponseException answer
                    && expectedCode.equals(answer.errorResponse().code())) {
                return Optional.empty();
            }
            throw new UnavailableException("cannot " + verb + " s3://" + name + "/" + key + " at " + endpoint, e);
        }
    }
}
