package io.seamark.common.settings;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.Causes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;

/** A PEM file of the certificate authorities that a connection trusts, in place of Java's own. */
public final class CaFile {
    private CaFile() {}

    /** Reads the file; {@code key} names its setting in an error. */
    public static KeyStore read(String key, String path) {
        try (InputStream pem = Files.newInputStream(Path.of(path))) {
            KeyStore authorities = KeyStore.getInstance(KeyStore.getDefaultType());
            authorities.load(null, null);
            for (Certificate authority : CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
                authorities.setCertificateEntry("authority-" + authorities.size(), authority);
            }
            if (authorities.size() == 0) {
                throw new CertificateException("it is empty");
            }
            return authorities;
        } catch (IOException | GeneralSecurityException e) {
            throw new BadInputException(
                    key + " must be a PEM file of certificates, but '" + path + "' is not: " + Causes.describe(e), e);
        }
    }
}
