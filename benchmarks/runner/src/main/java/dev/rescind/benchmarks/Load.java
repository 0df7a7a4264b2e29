package dev.rescind.benchmarks;

import java.io.IOException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;

/** A closed loop from one thread: each connection sends its next request when it has the answer to the last. */
record Load(int port, int connections, IntFunction<byte[]> request, ObjIntConsumer<Connection.Answer> check) {
    record Tally(long answers, long nanos) {
        double perSecond() {
            return answers * 1e9 / nanos;
        }
    }

    /** Sends the requests in turn, whichever connection is free, and expects the answer "ok". */
    static Load cycling(int port, int connections, List<byte[]> requests) {
        AtomicInteger next = new AtomicInteger();
        return new Load(
                port,
                connections,
                connection -> requests.get(next.getAndIncrement() % requests.size()),
                (answer, connection) -> answer.expect(200, "ok"));
    }

    Tally run(int seconds) throws IOException {
        return run(seconds, Long.MAX_VALUE);
    }

    /** Ends after the time or the requests, whichever comes first. Both functions are given the connection's number. */
    Tally run(int seconds, long requests) throws IOException {
        List<Connection> open = new ArrayList<>();
        try (Selector selector = Selector.open()) {
            for (int number = 0; number < connections; number++) {
                open.add(new Connection(port));
                open.get(number).channel().configureBlocking(false).register(selector, SelectionKey.OP_READ, number);
            }
            long start = System.nanoTime();
            long sent = 0;
            while (sent < connections) {
                open.get((int) sent).send(request.apply((int) sent++));
            }
            long answered = 0;
            while (answered < sent) {
                if (selector.select(30_000) == 0) {
                    throw new IOException("No answer came in 30 seconds");
                }
                boolean more = System.nanoTime() - start < seconds * 1_000_000_000L;
                for (SelectionKey key : selector.selectedKeys()) {
                    int number = (Integer) key.attachment();
                    Connection.Answer answer = open.get(number).read();
                    if (answer != null) {
                        check.accept(answer, number);
                        answered++;
                        if (more && sent < requests) {
                            open.get(number).send(request.apply(number));
                            sent++;
                        }
                    }
                }
                selector.selectedKeys().clear();
            }
            return new Tally(answered, System.nanoTime() - start);
        } finally {
            for (Connection connection : open) {
                connection.close();
            }
        }
    }
}
