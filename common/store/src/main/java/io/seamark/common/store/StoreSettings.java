package io.seamark.common.store;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.settings.CaFile;
import io.seamark.common.settings.Section;
import io.seamark.common.settings.Settings;

/** Where the S3 server is and which buckets to use. */
public record StoreSettings(
        String endpoint,
        String accessKey,
        String secretKey,
        String signingRegion,
        String rawBucket,
        String productBucket,
        String caFile,
        String sessionToken,
        boolean instanceRole) {
    private static final String BUCKET = "[a-z0-9][a-z0-9.-]{1,61}[a-z0-9]";
    private static final String BUCKET_IN_WORDS = "an S3 bucket name: 3 to 63 lower-case letters, digits, '.' or '-'";

    public static StoreSettings from(Settings settings) {
        Section store = settings.section("store");
        return new StoreSettings(
                store.text(
                        "endpoint",
                        "",
                        "|https?://[^/\\s]+/?",
                        "an address such as http://host:9000",
                        "Address of MinIO or another S3 server. If empty, serve starts its own"),
                store.text("access-key", "", "S3 access key. If empty, serve makes one for its own server"),
                store.text("secret-key", "", "S3 secret key. Prefer the variable SEAMARK_STORE_SECRET_KEY"),
                store.text("signing-region", "us-east-1", "The S3 region named in signatures"),
                store.text("raw-bucket", "seamark-raw", BUCKET, BUCKET_IN_WORDS, "The bucket in which passes arrive"),
                store.text(
                        "product-bucket",
                        "seamark-products",
                        BUCKET,
                        BUCKET_IN_WORDS,
                        "The bucket for products and the station's records"),
                store.text("ca-file", "", "For https: a PEM file of the authorities to trust. If empty, Java's own"),
                store.text("session-token", "", "For temporary keys: their session token"),
                store.flag(
                        "instance-role",
                        false,
                        "With no keys here or in AWS_ variables, whether to take those of the cloud machine's role"));
    }

    /** Fails unless a client could be made from these settings. */
    public StoreSettings complete() {
        if (endpoint.isEmpty() || !S3Client.hasCredentials(this)) {
            throw new BadInputException(
                    "store.endpoint, store.access-key and store.secret-key must all be set, unless AWS_ variables or store.instance-role give the keys");
        }
        if (rawBucket.equals(productBucket)) {
            throw new BadInputException(
                    "store.raw-bucket and store.product-bucket must differ, or products would arrive as passes");
        }
        if (!caFile.isEmpty()) {
            if (!endpoint.startsWith("https:")) {
                throw new BadInputException("store.ca-file needs an https address, but store.endpoint is " + endpoint);
            }
            CaFile.read("store.ca-file", caFile);
        }
        return this;
    }

    @Override
    public String toString() {
        return endpoint;
    }
}
