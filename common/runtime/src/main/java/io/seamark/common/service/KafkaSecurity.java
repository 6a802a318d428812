package io.seamark.common.service;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.settings.CaFile;
import io.seamark.common.settings.Section;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.security.plain.PlainLoginModule;
import org.apache.kafka.common.security.scram.ScramLoginModule;

/** TLS and SASL for the connection to Kafka. */
public record KafkaSecurity(
        String protocol, String mechanism, String username, String password, String caFile, String clientKeyFile) {
    private static final String PLAINTEXT = "PLAINTEXT";

    static KafkaSecurity from(Section kafka, boolean ownBroker) {
        String protocols = "PLAINTEXT, SSL, SASL_PLAINTEXT or SASL_SSL";
        String mechanisms = "PLAIN, SCRAM-SHA-256 or SCRAM-SHA-512";
        KafkaSecurity security = new KafkaSecurity(
                kafka.text("security-protocol", PLAINTEXT, "(SASL_)?(PLAINTEXT|SSL)", protocols, protocols),
                kafka.text(
                        "sasl-mechanism",
                        "SCRAM-SHA-512",
                        "PLAIN|SCRAM-SHA-(256|512)",
                        mechanisms,
                        "For SASL: " + mechanisms),
                kafka.text("username", "", "For SASL: the user"),
                kafka.text("password", "", "For SASL: the password. Prefer the variable SEAMARK_KAFKA_PASSWORD"),
                kafka.text("ca-file", "", "For SSL: a PEM file of the authorities to trust. If empty, Java's own"),
                kafka.text(
                        "client-key-file",
                        "",
                        "For SSL, if the broker asks for a certificate: a PEM file with it and its PKCS #8 key"));
        if (ownBroker && !security.protocol.equals(PLAINTEXT)) {
            throw new BadInputException(
                    "kafka.security-protocol is " + security.protocol + ", so kafka.bootstrap-servers must be set");
        }
        return security;
    }

    Map<String, String> clientProperties() {
        Map<String, String> properties = new HashMap<>();
        // Left unsaid by default, so that Quarkus's own KAFKA_* variables can still choose another.
        if (!protocol.equals(PLAINTEXT)) {
            properties.put("security.protocol", protocol);
        }
        addSasl(properties);
        addTls(properties);
        return properties;
    }

    private void addSasl(Map<String, String> properties) {
        if (!protocol.startsWith("SASL_")) {
            requireUnset(username + password, "kafka.username and kafka.password", "SASL_SSL or SASL_PLAINTEXT");
            return;
        }
        if (username.isEmpty() || password.isEmpty()) {
            throw new BadInputException("kafka.username and kafka.password must both be set for " + protocol);
        }
        Class<?> login = mechanism.equals("PLAIN") ? PlainLoginModule.class : ScramLoginModule.class;
        properties.put("sasl.mechanism", mechanism);
        properties.put(
                "sasl.jaas.config",
                "%s required username=%s password=%s;".formatted(login.getName(), quoted(username), quoted(password)));
    }

    private void addTls(Map<String, String> properties) {
        if (!protocol.endsWith("SSL")) {
            requireUnset(caFile + clientKeyFile, "kafka.ca-file and kafka.client-key-file", "SASL_SSL or SSL");
        }
        if (!caFile.isEmpty()) {
            CaFile.read("kafka.ca-file", caFile);
            properties.put("ssl.truststore.type", "PEM");
            properties.put("ssl.truststore.location", caFile);
        }
        if (!clientKeyFile.isEmpty()) {
            if (!Files.isReadable(Path.of(clientKeyFile))) {
                throw new BadInputException("kafka.client-key-file: '" + clientKeyFile + "' cannot be read");
            }
            properties.put("ssl.keystore.type", "PEM");
            properties.put("ssl.keystore.location", clientKeyFile);
        }
    }

    /** Whoever gives these believes the connection to be protected, so they are never ignored. */
    private void requireUnset(String given, String keys, String protocols) {
        if (!given.isEmpty()) {
            throw new BadInputException(
                    keys + " need kafka.security-protocol " + protocols + ", but it is " + protocol);
        }
    }

    /** JAAS reads octal escapes. They also hide a dollar sign from Quarkus, which would expand it. */
    private static String quoted(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        text.chars()
                .forEach(letter -> quoted.append(
                        letter < ' ' || "\"\\$".indexOf(letter) >= 0
                                ? "\\%03o".formatted(letter)
                                : Character.toString(letter)));
        return quoted.append('"').toString();
    }

    @Override
    public String toString() {
        return protocol;
    }
}
