package io.seamark.common.store;

import io.minio.credentials.AwsConfigProvider;
import io.minio.credentials.AwsEnvironmentProvider;
import io.minio.credentials.IamAwsProvider;
import io.minio.credentials.Provider;
import io.minio.credentials.StaticProvider;
import java.util.Optional;
import okhttp3.OkHttpClient;

/**
 * The first source of S3 credentials that is set up, in the order of Amazon's own clients. A source that is set up but
 * fails is an outage: falling back on the next would act under another identity.
 */
final class CredentialChain {
    private CredentialChain() {}

    static Optional<Provider> find(StoreSettings settings, OkHttpClient http) {
        if (!settings.accessKey().isEmpty() || !settings.secretKey().isEmpty()) {
            return Optional.of(settings)
                    .filter(given ->
                            !given.accessKey().isEmpty() && !given.secretKey().isEmpty())
                    .map(given -> new StaticProvider(
                            given.accessKey(),
                            given.secretKey(),
                            given.sessionToken().isEmpty() ? null : given.sessionToken()));
        }
        if (isSet("AWS_ACCESS_KEY_ID")) {
            return Optional.of(new AwsEnvironmentProvider());
        }
        if (isSet("AWS_WEB_IDENTITY_TOKEN_FILE")) {
            return Optional.of(
                    new IamAwsProvider(variable("AWS_ENDPOINT_URL_STS").orElse(null), http));
        }
        if (isSet("AWS_PROFILE") || isSet("AWS_SHARED_CREDENTIALS_FILE")) {
            return Optional.of(new AwsConfigProvider(null, null));
        }
        if (isSet("AWS_CONTAINER_CREDENTIALS_RELATIVE_URI") || isSet("AWS_CONTAINER_CREDENTIALS_FULL_URI")) {
            return Optional.of(new IamAwsProvider(null, http));
        }
        // Only on request, so that forgotten keys are an error and not a call to a cloud's metadata address.
        return settings.instanceRole()
                ? Optional.of(new IamAwsProvider(
                        variable("AWS_EC2_METADATA_SERVICE_ENDPOINT").orElse(null), http))
                : Optional.empty();
    }

    private static boolean isSet(String name) {
        return variable(name).isPresent();
    }

    /** As the library looks it up. */
    private static Optional<String> variable(String name) {
        return Optional.ofNullable(System.getProperty(name, System.getenv(name)))
                .filter(value -> !value.isEmpty());
    }
}
