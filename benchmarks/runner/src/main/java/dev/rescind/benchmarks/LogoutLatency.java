package dev.rescind.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.common.shared.Loop;
import dev.rescind.common.shared.Threads;
import dev.rescind.common.shared.Topics;
import dev.rescind.core.shared.feed.KafkaClients;
import dev.rescind.core.shared.httpfeed.FeedSource;
import dev.rescind.sandbox.Jvm;
import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Stack;
import dev.rescind.sandbox.Workspace;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** From a logout's appointed time to a 401 on another instance, beside the least that any such design must do. */
final class LogoutLatency {
    private static final int RATE = 200;

    /** With two services on two cores, the higher rate would measure the wait for a processor. */
    private static final int RATE_OVER_HTTP = 50;

    private static final int ROUNDS = 5;
    private static final int A_ROUND = 4 * RATE;
    private static final int WARMING = 16_000;

    /** At the measured rate. The fast warm-up leaves the compilers no time, and they catch up in these. */
    private static final int SETTLING_ROUNDS = 8;

    private static final int CALLERS = 16;

    /** One call, on connections that no other call is using. */
    @FunctionalInterface
    private interface Call {
        void make(Caller caller) throws Exception;
    }

    private record Caller(Connection auth, Connection service, Connection redis) {}

    private final BlockingQueue<Caller> callers = new LinkedBlockingQueue<>();
    private final ExecutorService threads = Executors.newFixedThreadPool(CALLERS, Threads.named("caller"));
    private final Map<String, CompletableFuture<Boolean>> awaited = new ConcurrentHashMap<>();
    private final AtomicInteger numbers = new AtomicInteger();

    private final int rate;
    private final int perRound;

    private LogoutLatency(Stack stack, Service service, int rate, int perRound) throws IOException {
        this.rate = rate;
        this.perRound = perRound;
        for (int i = 0; i < CALLERS; i++) {
            callers.add(new Caller(
                    new Connection(stack.auth().port()),
                    new Connection(service.port()),
                    new Connection(stack.redis().primary().port())));
        }
    }

    static void run(Results results) throws Exception {
        try (Stack stack = Accounts.cheaplyHashed().start();
                Workspace workspace = Workspace.temporary("bench");
                Service service = launch(
                        stack,
                        workspace,
                        "with-rescind",
                        Map.of("KAFKA_BOOTSTRAP_SERVERS", stack.kafka().bootstrapServers()))) {
            Queue<String> tokens = new ConcurrentLinkedQueue<>(
                    Accounts.sessions(stack.auth(), WARMING + (ROUNDS + SETTLING_ROUNDS) * A_ROUND));
            Processes all = new Processes(Stream.concat(stack.processes().stream(), Stream.of(service.process()))
                    .toList());
            new LogoutLatency(stack, service, RATE, A_ROUND).compare(results, new Logs(stack.kafka()), tokens, all);
            Disk.noteSyncTime(results, workspace);
        }
    }

    /** Both services follow every logout, so each path is timed under the same load. */
    static void overHttp(Results results) throws Exception {
        try (Stack stack = Accounts.cheaplyHashed().start();
                Workspace workspace = Workspace.temporary("bench");
                Service byLog = launch(
                        stack,
                        workspace,
                        "by-kafka",
                        Map.of("KAFKA_BOOTSTRAP_SERVERS", stack.kafka().bootstrapServers()));
                Service byFeed = launch(
                        stack, workspace, "by-http", Accounts.variables(Accounts.follower(stack, FeedSource.HTTP)))) {
            Queue<String> tokens =
                    new ConcurrentLinkedQueue<>(Accounts.sessions(stack.auth(), WARMING / 2 + (ROUNDS + 1) * A_ROUND));
            List<Samples> tails = List.of(new Samples(), new Samples());
            List<Samples> medians = Samples.byTurns(
                    ROUNDS,
                    new LogoutLatency(stack, byFeed, RATE_OVER_HTTP, A_ROUND / 2)
                            .warmedLogouts(tokens, WARMING / 4, A_ROUND / 2, tails.get(0)),
                    new LogoutLatency(stack, byLog, RATE_OVER_HTTP, A_ROUND / 2)
                            .warmedLogouts(tokens, WARMING / 4, A_ROUND / 2, tails.get(1)));
            results.atMost(2, "Logout to refusal over HTTP, p50, ms", "over Kafka", medians.get(0), medians.get(1));
            results.atMost(2, "Logout to refusal over HTTP, p99, ms", "over Kafka", tails.get(0), tails.get(1));
        }
    }

    static Service launch(Stack stack, Workspace workspace, String name, Map<String, String> more) {
        Map<String, String> variables = new HashMap<>(more);
        variables.put("RESCIND_ISSUER", stack.issuer());
        return Service.launch("benchmarks/with-rescind", name, workspace, Ports.free(), Jvm.FULL_SPEED, variables)
                .awaitReady();
    }

    private Samples.Round warmedLogouts(Queue<String> tokens, int warming, int settling, Samples tails)
            throws InterruptedException, ExecutionException {
        Call logout = caller -> logOut(caller, "Bearer " + tokens.remove());
        warm(logout, warming, settling);
        return () -> {
            useNext(tokens);
            return round(logout, tails);
        };
    }

    private void warm(Call call, int count, int settling) throws InterruptedException, ExecutionException {
        openLoop(call, count, 4 * RATE);
        openLoop(call, settling, rate);
    }

    private void compare(Results results, Logs logs, Queue<String> tokens, Processes all) throws Exception {
        Topics topics = logs.fill("bare", 0);
        KafkaConsumer<byte[], byte[]> consumer = logs.consumer(topics);
        try (KafkaProducer<byte[], byte[]> producer = logs.producer(Map.of("linger.ms", 0));
                Loop receiver = new Loop(
                        "receiver",
                        Duration.ZERO,
                        () -> consumer.poll(Duration.ofMillis(200))
                                .forEach(record -> arrival(record.key()).complete(true)),
                        () -> KafkaClients.discard(consumer))) {
            receiver.start();
            Call bare = caller -> {
                ProducerRecord<byte[], byte[]> record = Logs.record(topics, numbers.incrementAndGet());
                if (!caller.redis()
                        .line("SET " + new String(record.key(), UTF_8) + " 1")
                        .equals("+OK")) {
                    throw new IllegalStateException("Redis refused the write");
                }
                Future<?> sent = producer.send(record);
                arrival(record.key()).get(30, TimeUnit.SECONDS);
                sent.get();
            };

            Samples ourTail = new Samples();
            Samples bareTail = new Samples();
            Samples.Round logouts = warmedLogouts(tokens, WARMING, SETTLING_ROUNDS * A_ROUND, ourTail);
            warm(bare, WARMING, A_ROUND);
            Samples ourCost = new Samples();
            Samples bareCost = new Samples();
            double compiling = all.compilerSeconds();
            List<Samples> medians = Samples.byTurns(
                    ROUNDS, costed(logouts, all, ourCost), costed(() -> round(bare, bareTail), all, bareCost));
            results.note("Processor time of all servers for a logout, µs", ourCost);
            results.note("The same for the bare write and record, µs", bareCost);
            results.note("Spent compiling during all rounds, s", Samples.of(all.compilerSeconds() - compiling));
            results.atMost(
                    2, "Logout to refusal, p50, ms", "synced Redis write, then Kafka", medians.get(0), medians.get(1));
            results.atMost(2, "Logout to refusal, p99, ms", "synced Redis write, then Kafka", ourTail, bareTail);
        } finally {
            threads.shutdownNow();
        }
    }

    private Samples.Round costed(Samples.Round round, Processes all, Samples micros) {
        return () -> {
            double before = all.processorSeconds();
            double figure = round.measure();
            micros.values().add((all.processorSeconds() - before) * 1e6 / perRound);
            return figure;
        };
    }

    /** As users would have before they log out. It also shows that the later 401 is the logout's doing. */
    private void useNext(Queue<String> tokens) throws IOException {
        for (String token : tokens.stream().limit(perRound).toList()) {
            callers.element()
                    .service()
                    .call(Connection.request("GET /protected", "Bearer " + token, ""))
                    .expect(200, "ok");
        }
    }

    /** The instance is first asked when the logout has been answered, so this is an upper bound. */
    private static void logOut(Caller caller, String authorization) throws IOException {
        caller.auth()
                .call(Connection.request("POST /logout", authorization, ""))
                .expect(200, "\"revoked\":1");
        caller.service().awaitRefusal(Connection.request("GET /protected", authorization, ""));
    }

    private CompletableFuture<Boolean> arrival(byte[] key) {
        return awaited.computeIfAbsent(new String(key, UTF_8), id -> new CompletableFuture<>());
    }

    private double round(Call call, Samples tails) throws InterruptedException, ExecutionException {
        Samples millis = openLoop(call, perRound, rate);
        tails.values().add(millis.percentile(0.99));
        return millis.median();
    }

    /** Each call is timed from when it was due, so one that is held up delays no other's clock. */
    private Samples openLoop(Call call, int count, int perSecond) throws InterruptedException, ExecutionException {
        List<Future<Double>> calls = new ArrayList<>();
        long start = System.nanoTime();
        for (int i = 0; i < count; i++) {
            long due = start + i * 1_000_000_000L / perSecond;
            while (System.nanoTime() < due) {
                LockSupport.parkNanos(due - System.nanoTime());
            }
            calls.add(threads.submit(() -> {
                Caller caller = callers.take();
                try {
                    call.make(caller);
                    return (System.nanoTime() - due) / 1e6;
                } finally {
                    callers.add(caller);
                }
            }));
        }
        Samples millis = new Samples();
        for (Future<Double> made : calls) {
            millis.values().add(made.get());
        }
        return millis;
    }
}
