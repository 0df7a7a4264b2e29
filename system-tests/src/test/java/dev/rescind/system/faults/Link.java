package dev.rescind.system.faults;

import dev.rescind.sandbox.Ports;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** A TCP proxy on loopback that can go silent, as a network does: connections stay open and nothing arrives. */
final class Link implements AutoCloseable {
    private final Map<ServerSocket, Integer> destinations = new ConcurrentHashMap<>();
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private boolean cut;

    /** Leads nowhere until {@link #leadTo} is called. */
    Link() {}

    Link(int destination) {
        leadTo(destination);
    }

    /** Adds an entrance, which is cut together with the others, and returns its address. */
    String leadTo(int destination) {
        try {
            var entrance = new ServerSocket(Ports.free(), 256, InetAddress.getByName(Ports.HOST));
            destinations.put(entrance, destination);
            inBackground(() -> accept(entrance));
            return addressOf(entrance);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Several are separated by commas. */
    String address() {
        return destinations.keySet().stream().map(Link::addressOf).collect(Collectors.joining(","));
    }

    /** That of a link with one entrance. */
    int port() {
        return destinations.keySet().iterator().next().getLocalPort();
    }

    private static String addressOf(ServerSocket entrance) {
        return Ports.HOST + ":" + entrance.getLocalPort();
    }

    /** New connections go to that port. Those that are open stay where they are, as after a change in DNS. */
    void turnTo(int port) {
        destinations.replaceAll((entrance, old) -> port);
    }

    /** As a load balancer that takes a server out: its connections end. */
    void switchTo(int port) {
        if (!destinations.containsValue(port)) {
            turnTo(port);
            sockets.forEach(this::drop);
        }
    }

    synchronized void cut() {
        cut = true;
    }

    /** Delivers what was held back, late. */
    synchronized void resume() {
        cut = false;
        notifyAll();
    }

    /** Loses what was held back, with its connections. */
    synchronized void reset() {
        if (cut) {
            sockets.forEach(this::drop);
            resume();
        }
    }

    private void accept(ServerSocket entrance) {
        while (!entrance.isClosed()) {
            var server = new Socket();
            try {
                Socket client = entrance.accept();
                sockets.addAll(List.of(client, server));
                inBackground(() -> connect(client, server, destinations.get(entrance)));
            } catch (IOException e) {
                drop(server);
            }
        }
    }

    private void connect(Socket client, Socket server, int destination) {
        try {
            server.connect(new java.net.InetSocketAddress(Ports.HOST, destination), 2000);
            client.setTcpNoDelay(true);
            server.setTcpNoDelay(true);
            inBackground(() -> pump(server, client));
            pump(client, server);
        } catch (IOException e) {
            drop(client);
            drop(server);
        }
    }

    private void pump(Socket from, Socket to) {
        byte[] buffer = new byte[16_384];
        for (int count = read(from, buffer); awaitOpen() && count >= 0; count = read(from, buffer)) {
            try {
                to.getOutputStream().write(buffer, 0, count);
            } catch (IOException e) {
                break;
            }
        }
        drop(from);
        drop(to);
    }

    private static int read(Socket from, byte[] buffer) {
        try {
            return from.getInputStream().read(buffer);
        } catch (IOException e) {
            return -1;
        }
    }

    private synchronized boolean awaitOpen() {
        try {
            while (cut) {
                wait();
            }
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private void drop(Socket socket) {
        sockets.remove(socket);
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void inBackground(Runnable task) {
        var thread = new Thread(task, "link");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() {
        try {
            for (ServerSocket entrance : destinations.keySet()) {
                entrance.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            cut();
            reset();
        }
    }
}
