package io.seamark.station.serve;

import io.seamark.common.failure.UnavailableException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gaul.s3proxy.S3Proxy;
import org.gaul.s3proxy.auth.AuthenticationType;
import org.gaul.s3proxy.nio2blob.FilesystemNio2BlobStore;
import org.jboss.logging.Logger;

/** A real S3 server on loopback that keeps its buckets in a folder. It sends no notifications. */
public final class EmbeddedS3 implements AutoCloseable {
    private static final long LARGEST_SIGNED_BODY = 256L << 20;

    private final S3Proxy server;
    private final String endpoint;

    public EmbeddedS3(Path folder, int wantedPort, String accessKey, String secretKey) {
        endpoint = "http://" + Ports.LOOPBACK + ":" + Ports.claim(wantedPort, "S3");
        try {
            server = S3Proxy.builder()
                    .blobStore(new FilesystemNio2BlobStore(
                            Files.createDirectories(folder).toString()))
                    .endpoint(URI.create(endpoint))
                    .awsAuthentication(AuthenticationType.AWS_V2_OR_V4, accessKey, secretKey)
                    .v4MaxNonChunkedRequestSize(LARGEST_SIGNED_BODY)
                    .ignoreUnknownHeaders(true)
                    .stopTimeout(1000)
                    .build();
            server.start();
        } catch (Exception e) {
            throw new UnavailableException("the embedded S3 server cannot start in " + folder, e);
        }
    }

    public String endpoint() {
        return endpoint;
    }

    @Override
    public void close() {
        try {
            server.stop();
        } catch (Exception e) {
            Logger.getLogger(EmbeddedS3.class).debug("requests were cut off by the stop", e);
        }
    }
}
