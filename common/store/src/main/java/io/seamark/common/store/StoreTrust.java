package io.seamark.common.store;

import io.seamark.common.settings.CaFile;
import java.security.GeneralSecurityException;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import okhttp3.OkHttpClient;

/** Makes the S3 client trust a station's own certificate authority. */
final class StoreTrust {
    private StoreTrust() {}

    static OkHttpClient applyTo(OkHttpClient http, StoreSettings settings) {
        if (settings.caFile().isEmpty()) {
            return http;
        }
        try {
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(CaFile.read("store.ca-file", settings.caFile()));
            SSLContext tls = SSLContext.getInstance("TLS");
            tls.init(null, trust.getTrustManagers(), null);
            return http.newBuilder()
                    .sslSocketFactory(tls.getSocketFactory(), (X509TrustManager) trust.getTrustManagers()[0])
                    .build();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK has TLS", e);
        }
    }
}
