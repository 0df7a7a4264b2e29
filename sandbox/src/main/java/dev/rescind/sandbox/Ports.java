package dev.rescind.sandbox;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.concurrent.ThreadLocalRandom;

/** Loopback ports that a restarted process will find still free. */
public final class Ports {
    public static final String HOST = "127.0.0.1";

    // Outgoing connections take ports from 32768 on Linux and 49152 on macOS; these and their bus ports lie below.
    private static final int FIRST = 12_000;
    private static final int COUNT = 10_000;
    private static final int CLUSTER_BUS_OFFSET = 10_000;

    // A port is not offered again until the range wraps, since its owner may be down only for now.
    private static int cursor = ThreadLocalRandom.current().nextInt(COUNT);

    private Ports() {}

    public static synchronized int free() {
        for (int tried = 0; tried < COUNT; tried++) {
            cursor = (cursor + 1) % COUNT;
            int port = FIRST + cursor;
            if (isFree(port) && isFree(port + CLUSTER_BUS_OFFSET)) {
                return port;
            }
        }
        throw new SandboxException("No port is free from " + FIRST + " to " + (FIRST + COUNT - 1));
    }

    static void requireFree(int port, String user) {
        try {
            bind(port);
        } catch (IOException e) {
            throw new SandboxException(
                    "Port %d, needed for %s, is taken or not allowed (%s)".formatted(port, user, e.getMessage()));
        }
    }

    public static String address(int port) {
        return HOST + ":" + port;
    }

    static InetSocketAddress socketAddress(int port) throws IOException {
        return new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port);
    }

    static boolean isFree(int port) {
        try {
            bind(port);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private static void bind(int port) throws IOException {
        try (var socket = new ServerSocket()) {
            // The servers set this too, so connections lingering from an earlier run do not count as taken.
            socket.setReuseAddress(true);
            socket.bind(socketAddress(port));
        }
    }
}
