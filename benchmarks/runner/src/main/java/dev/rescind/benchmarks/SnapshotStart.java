package dev.rescind.benchmarks;

import dev.rescind.common.shared.Threads;
import dev.rescind.common.shared.Topics;
import dev.rescind.core.shared.httpfeed.FeedAccess;
import dev.rescind.core.shared.httpfeed.FeedSource;
import dev.rescind.core.shared.httpfeed.SnapshotLoader;
import dev.rescind.core.shared.token.IssuerKeys;
import dev.rescind.sandbox.Redis;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Stack;
import dev.rescind.sandbox.Workspace;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A start with 10 million live revocations, by snapshot and by the log. */
final class SnapshotStart {
    private static final int ENTRIES = 10_000_000;
    private static final int BATCH = 20_000;
    private static final int STARTERS = 100;
    private static final int LOGOUTS = 400;
    private static final int HEAP_MEGABYTES = 300;

    /** Entries as the auth-service stores them, with random ids and expiries that are spread over half a day. */
    private static final String FILL = """
for n = tonumber(ARGV[1]), ARGV[1] + ARGV[2] - 1 do
  local P, last = string.format('rescind:{%02d}:', n % 64), ARGV[3] - n % 43201
  local id = string.format('%s-%s-%s-%s-%s', string.match(redis.sha1hex(n), '^(........)(....)(....)(....)(............)'))
  redis.call('HSET', P .. 'revocations', id, '{"kind":"session","id":"' .. id .. '","subject":"' .. id
    .. '","reason":"logout_everywhere","voluntary":false,"until":' .. last .. '}')
  redis.call('ZADD', P .. 'revocation-expiry', last, id)
end""";

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Stack stack;
    private final FeedAccess access;

    private SnapshotStart(Stack stack) {
        this.stack = stack;
        this.access = Accounts.follower(stack, FeedSource.KAFKA);
    }

    static void run(Results results) throws Exception {
        // The filling would otherwise be written to the disk too, and rewritten there during the measurement.
        try (Redis redis = Redis.startProcess("appendonly no");
                Stack stack = Accounts.cheaplyHashed().redis(redis).start()) {
            new SnapshotStart(stack).compare(results);
        }
    }

    private void compare(Results results) throws Exception {
        Logs logs = new Logs(stack.kafka());
        Topics large = logs.fill("large", ENTRIES);
        long used = redisMemory();
        for (int first = 0; first < ENTRIES; first += BATCH) {
            stack.redis().command("EVAL", FILL, "0", "" + first, "" + BATCH, "" + Issuer.tomorrow());
        }
        results.note(
                "Redis's memory for each revocation, bytes", Samples.of((double) (redisMemory() - used) / ENTRIES));
        long bytes = startTogether(results);

        try (IssuerKeys keys = Accounts.keysOf(stack)) {
            Samples.Round bySnapshot = () -> CatchUp.untilReady(
                    logs,
                    new Topics("rescind"),
                    ENTRIES + 2 * LOGOUTS,
                    keys.statements(),
                    view -> new SnapshotLoader(access, stack.issuer(), keys, view)::tryBeforeLog);
            Samples.Round byLog = () -> CatchUp.feed(logs, large, ENTRIES);
            List<Samples> seconds = Samples.byTurns(3, bySnapshot, byLog);
            results.atMost(0.25, "Ready with 10 million by snapshot, s", "by the log", seconds.get(0), seconds.get(1));
        }
        results.atMost(
                0.1, "Read for that, MB", "the same", Samples.of(bytes / 1e6), Samples.of(logs.bytes(large) / 1e6));
        startInSmallHeap(results);
    }

    /** The first requests, which find no snapshot, and logouts meanwhile. Returns the snapshot's length. */
    private long startTogether(Results results) throws Exception {
        Queue<String> tokens = new ArrayDeque<>(Accounts.sessions(stack.auth(), 2 * LOGOUTS));
        results.note("Logout before the scan, ms", logOut(tokens));
        ExecutorService threads = Executors.newFixedThreadPool(STARTERS, Threads.named("starter"));
        try {
            long start = System.nanoTime();
            List<Future<Long>> lengths = Stream.generate(() -> threads.submit(this::awaitSnapshot))
                    .limit(STARTERS)
                    .toList();
            results.note("Logout during the scan, ms", logOut(tokens));
            for (Future<Long> length : lengths) {
                length.get(10, TimeUnit.MINUTES);
            }
            results.note(
                    "Until " + STARTERS + " starters are served by the first scan, s",
                    Samples.of((System.nanoTime() - start) / 1e9));
            if (!stack.auth()
                    .http()
                    .get("/q/metrics")
                    .header("Accept", "text/plain")
                    .send()
                    .body()
                    .contains("rescind_snapshot_scans_total 1.0")) {
                throw new IllegalStateException("The starters did not share one scan");
            }
            return lengths.get(0).get();
        } finally {
            threads.shutdownNow();
        }
    }

    /** Takes only the headers, since a hundred downloads on one machine would measure its loopback. */
    private long awaitSnapshot() throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(access.url() + "/snapshot?follow=false"))
                .header("Authorization", access.client().authorization())
                .build();
        for (int tries = 0; tries < 240; tries++) {
            HttpResponse<InputStream> answer = http.send(request, HttpResponse.BodyHandlers.ofInputStream());
            answer.body().close();
            if (answer.statusCode() == 200) {
                return answer.headers().firstValueAsLong("Content-Length").orElseThrow();
            }
        }
        throw new IllegalStateException("There is no snapshot");
    }

    private Samples logOut(Queue<String> tokens) throws IOException {
        Samples millis = new Samples();
        try (Connection auth = new Connection(stack.auth().port())) {
            for (int count = 0; count < LOGOUTS; count++) {
                long start = System.nanoTime();
                auth.call(Connection.request("POST /logout", "Bearer " + tokens.remove(), ""))
                        .expect(200, "\"revoked\":1");
                millis.values().add((System.nanoTime() - start) / 1e6);
            }
        }
        return millis;
    }

    /** A real service with no Kafka. It would exit if it ran out of memory. */
    private void startInSmallHeap(Results results) {
        Map<String, String> variables =
                new HashMap<>(Accounts.variables(new FeedAccess(FeedSource.HTTP, access.url(), access.client())));
        variables.put("_JAVA_OPTIONS", "-Xmx" + HEAP_MEGABYTES + "m");
        long start = System.nanoTime();
        try (Workspace workspace = Workspace.temporary("bench");
                Service service = LogoutLatency.launch(stack, workspace, "small-heap", variables)) {
            if (!service.process().log().contains("Loaded a snapshot of " + ENTRIES / 1000)) {
                throw new IllegalStateException("The service did not load the snapshot");
            }
            results.note(
                    "From a service's launch until ready, with " + HEAP_MEGABYTES + " MB of heap, s",
                    Samples.of((System.nanoTime() - start) / 1e9));
        }
    }

    private long redisMemory() {
        return Long.parseLong(
                stack.redis().command("INFO", "memory").get(0).replaceFirst("(?s).*?used_memory:(\\d+).*", "$1"));
    }
}
