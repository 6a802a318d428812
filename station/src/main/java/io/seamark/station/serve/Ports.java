package io.seamark.station.serve;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.Causes;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;

/** The ports that a station is asked to use; 0 means any free one. */
public record Ports(int http, int s3, int kafka) {
    public static final String LOOPBACK = "127.0.0.1";

    /** The port itself if it is free, or a free one for 0. */
    public static int claim(int port, String use) {
        if (port < 0 || port > 65_535) {
            throw new BadInputException("the port for " + use + " must be from 0 to 65535, but is " + port);
        }
        try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
            return probe.getLocalPort();
        } catch (IOException e) {
            throw new BadInputException(
                    "port " + port + " for " + use
                            + " is taken, perhaps by another station; choose another with --port (" + Causes.describe(e)
                            + ")",
                    e);
        }
    }
}
