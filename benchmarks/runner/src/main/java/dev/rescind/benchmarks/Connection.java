package dev.rescind.benchmarks;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A kept-alive loopback connection that costs little, since the load shares its cores with what it measures. */
final class Connection implements AutoCloseable {
    record Answer(int status, String body) {
        /** So that an error never counts as speed. */
        String expect(int wanted, String part) {
            if (status != wanted || !body.contains(part)) {
                throw new IllegalStateException("Expected " + wanted + " with " + part + ", and got " + status
                        + (status >= 400 ? " " + body : ""));
            }
            return body;
        }

        String member(String name) {
            String start = "\"" + name + "\":\"";
            int from = expect(200, start).indexOf(start) + start.length();
            return body.substring(from, body.indexOf('"', from));
        }
    }

    private final SocketChannel channel;
    private final ByteBuffer received = ByteBuffer.allocate(32 * 1024);

    Connection(int port) throws IOException {
        channel = SocketChannel.open(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
        channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
    }

    /** An empty {@code authorization} is left out, and a GET has no form. */
    static byte[] request(String route, String authorization, String form) {
        return (route + " HTTP/1.1\r\nHost: 127.0.0.1\r\n"
                        + (authorization.isEmpty() ? "" : "Authorization: " + authorization + "\r\n")
                        + (route.startsWith("GET")
                                ? ""
                                : "Content-Type: application/x-www-form-urlencoded\r\nContent-Length: " + form.length()
                                        + "\r\n")
                        + "\r\n" + form)
                .getBytes(US_ASCII);
    }

    Answer call(byte[] request) throws IOException {
        send(request);
        Answer answer = read();
        while (answer == null) {
            answer = read();
        }
        return answer;
    }

    /** Repeats the request until its token is refused as revoked. */
    void awaitRefusal(byte[] request) throws IOException {
        Answer answer = call(request);
        for (int tries = 0; answer.status() == 200 && tries < 50_000; tries++) {
            LockSupport.parkNanos(200_000);
            answer = call(request);
        }
        answer.expect(401, "token_revoked");
    }

    /** For a protocol whose answer is one short line, as that of Redis to a SET is. */
    String line(String command) throws IOException {
        send((command + "\r\n").getBytes(US_ASCII));
        channel.read(received);
        return new String(received.array(), 0, received.position(), US_ASCII).strip();
    }

    SocketChannel channel() {
        return channel;
    }

    void send(byte[] request) throws IOException {
        received.clear();
        for (ByteBuffer rest = ByteBuffer.wrap(request); rest.hasRemaining(); ) {
            channel.write(rest);
        }
    }

    /** Null until the whole answer is there. */
    @Nullable
    Answer read() throws IOException {
        if (channel.read(received) < 0 || !received.hasRemaining()) {
            throw new EOFException("The server closed the connection, or answered at too great a length");
        }
        String text = new String(received.array(), 0, received.position(), StandardCharsets.ISO_8859_1);
        int headers = text.indexOf("\r\n\r\n");
        if (headers < 0) {
            return null;
        }
        int length = Math.max(text.indexOf("content-length: "), text.indexOf("Content-Length: "));
        int status = Integer.parseInt(text, 9, 12, 10);
        boolean whole = length < 0
                ? status == 204 || text.endsWith("0\r\n\r\n")
                : text.length() >= headers + 4 + Integer.parseInt(text, length + 16, text.indexOf('\r', length), 10);
        return whole ? new Answer(status, text.substring(headers + 4)) : null;
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
