package io.seamark.common.store;

import io.minio.Http;
import io.minio.MakeBucketArgs;
import io.minio.MinioAsyncClient;
import io.minio.MinioClient;
import io.minio.credentials.Provider;
import io.minio.errors.MinioException;
import io.seamark.common.text.Checksum;
import java.time.Duration;
import java.util.concurrent.CompletionException;
import okhttp3.OkHttpClient;

/** MinIO's client, connected as the settings say. */
final class S3Client {
    private static final String DEFAULT_REGION = "us-east-1";
    private static final Duration SILENCE_LIMIT = Duration.ofSeconds(60);
    private static final OkHttpClient HTTP = new OkHttpClient.Builder()
            .connectTimeout(Duration.ofSeconds(10))
            .readTimeout(SILENCE_LIMIT)
            .writeTimeout(SILENCE_LIMIT)
            .build();

    /** The library names the default region in the request, which Ceph and Amazon refuse. */
    private static final class DefaultRegionBuckets extends MinioAsyncClient {
        DefaultRegionBuckets(MinioAsyncClient client) {
            super(client);
            setRetry(null, null, null);
        }

        void create(MakeBucketArgs bucket) throws MinioException {
            try {
                executePutAsync(bucket, null, null, new Http.Body(new byte[0], 0, null, Checksum.of(""), null))
                        .join()
                        .close();
            } catch (CompletionException e) {
                throwMinioException(e);
            }
        }
    }

    final MinioClient calls;
    private final StoreSettings settings;
    private final OkHttpClient http;
    private final Provider credentials;

    S3Client(StoreSettings settings) {
        this.settings = settings.complete();
        http = StoreTrust.applyTo(HTTP, settings);
        credentials = CredentialChain.find(settings, HTTP).orElseThrow();
        calls = MinioClient.builder()
                .endpoint(settings.endpoint())
                .region(settings.signingRegion())
                .credentialsProvider(credentials)
                .httpClient(http, false)
                .build();
        // The stage runner is the one place that retries.
        calls.setRetry(null, null, null);
    }

    static boolean hasCredentials(StoreSettings settings) {
        return CredentialChain.find(settings, HTTP).isPresent();
    }

    void createBucket(String name) throws MinioException {
        MakeBucketArgs bucket = MakeBucketArgs.builder().bucket(name).build();
        if (settings.signingRegion().equals(DEFAULT_REGION)) {
            new DefaultRegionBuckets(MinioAsyncClient.builder()
                            .endpoint(settings.endpoint())
                            .region(DEFAULT_REGION)
                            .credentialsProvider(credentials)
                            .httpClient(http, false)
                            .build())
                    .create(bucket);
        } else {
            calls.makeBucket(bucket);
        }
    }
}
