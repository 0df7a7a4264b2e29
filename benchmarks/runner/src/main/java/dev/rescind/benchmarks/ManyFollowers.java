package dev.rescind.benchmarks;

import dev.rescind.common.shared.Json;
import dev.rescind.core.shared.feed.Freshness;
import dev.rescind.core.shared.feed.ViewWriter;
import dev.rescind.core.shared.httpfeed.FeedAccess;
import dev.rescind.core.shared.httpfeed.FeedSource;
import dev.rescind.core.shared.httpfeed.HttpFollower;
import dev.rescind.core.shared.httpfeed.InstanceName;
import dev.rescind.core.shared.httpfeed.SnapshotLoader;
import dev.rescind.core.shared.token.IssuerKeys;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.core.shared.view.Standing;
import dev.rescind.sandbox.Stack;
import dev.rescind.sandbox.Wait;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code enforced} with 100 and with 1,000 followers over HTTP, which are the library's own and threads of this process. */
final class ManyFollowers {
    private static final int FEW = 100;
    private static final int MANY = 1000;
    private static final int ROUNDS = 3;
    private static final int A_ROUND = 8;
    private static final int WARMING = 20;

    /** The same pace for both, so that the calls to Redis can be compared. */
    private static final long GAP_NANOS = Duration.ofSeconds(2).toNanos();

    /** Held here, since a logger that is collected forgets its level. */
    private static final Logger LOADS = Logger.getLogger(SnapshotLoader.class.getName());

    private record Running(HttpFollower follower, Freshness freshness, RevokedIds view) {}

    private final Deque<Running> running = new ArrayDeque<>();
    private final Stack stack;
    private final IssuerKeys keys;
    private final FeedAccess access;
    private final Queue<String> tokens;

    private ManyFollowers(Stack stack, IssuerKeys keys) throws IOException {
        this.stack = stack;
        this.keys = keys;
        this.access = Accounts.follower(stack, FeedSource.HTTP);
        this.tokens = new ArrayDeque<>(Accounts.sessions(stack.auth(), 200));
    }

    static void run(Results results) throws Exception {
        LOADS.setLevel(Level.WARNING);
        // The JDK keeps five idle connections to a server, and a follower in a process of its own would keep its own.
        System.setProperty("http.maxConnections", Integer.toString(MANY));
        try (Stack stack = Accounts.cheaplyHashed()
                        .authEnvironment("rescind.enforcement.timeout", "4s")
                        .start();
                IssuerKeys keys = Accounts.keysOf(stack)) {
            ManyFollowers bench = new ManyFollowers(stack, keys);
            try {
                bench.compare(results);
            } finally {
                bench.resize(0);
            }
        }
    }

    private void compare(Results results) throws Exception {
        for (int followers = FEW; followers <= MANY / 2; followers += FEW) {
            resize(followers);
            for (int count = 0; count < WARMING; count++) {
                logOut();
            }
        }
        List<Samples> calls = List.of(new Samples(), new Samples());
        List<Samples> millis = Samples.byTurns(ROUNDS, () -> round(MANY, calls.get(0)), () -> round(FEW, calls.get(1)));
        results.atMost(
                (double) MANY / FEW, "Enforced with 1,000 followers, ms", "with 100", millis.get(0), millis.get(1));
        results.atMost(1.1, "Calls to Redis meanwhile, a second", "the same", calls.get(0), calls.get(1));
    }

    private double round(int followers, Samples callsASecond) throws IOException {
        resize(followers);
        Samples millis = new Samples();
        long calls = redisCalls();
        long start = System.nanoTime();
        for (int count = 1; count <= A_ROUND; count++) {
            millis.values().add(logOut());
            while (System.nanoTime() - start < count * GAP_NANOS) {
                LockSupport.parkNanos(start + count * GAP_NANOS - System.nanoTime());
            }
        }
        callsASecond.values().add((redisCalls() - calls) * 1e9 / (System.nanoTime() - start));
        return millis.median();
    }

    private double logOut() throws IOException {
        try (Connection auth = new Connection(stack.auth().port())) {
            long start = System.nanoTime();
            String token = tokens.remove();
            // The auth-service is an instance too.
            String report = auth.call(Connection.request("POST /logout?wait=enforced", "Bearer " + token, ""))
                    .expect(200, "");
            double millis = (System.nanoTime() - start) / 1e6;
            if (!report.contains("\"enforced\",\"instances\":{\"confirmed\":" + (running.size() + 1) + ",")) {
                throw new IllegalStateException(
                        "Not enforced by all: " + report.substring(0, Math.min(report.length(), 200)));
            }
            String session = Json.MAPPER
                    .readTree(Base64.getUrlDecoder().decode(token.split("\\.", -1)[1]))
                    .path("sid")
                    .asText();
            if (running.stream().anyMatch(one -> one.view().standing(session) == Standing.LIVE)) {
                throw new IllegalStateException("A follower lacks a revocation that is said to be enforced");
            }
            return millis;
        }
    }

    private void resize(int followers) {
        while (running.size() > followers) {
            running.pop().follower().close();
        }
        while (running.size() < followers) {
            RevokedIds view = Issuer.view(0);
            Freshness freshness = new Freshness(System::nanoTime, Duration.ofSeconds(30), false);
            HttpFollower follower = new HttpFollower(
                    InstanceName.random("bench"),
                    access,
                    new SnapshotLoader(access, stack.issuer(), keys, view),
                    new ViewWriter(view, freshness, revocation -> {}),
                    freshness);
            follower.start();
            running.push(new Running(follower, freshness, view));
        }
        if (!Wait.until(
                Duration.ofMinutes(2),
                () -> running.stream().allMatch(one -> one.freshness().mayServe()))) {
            throw new IllegalStateException("Not every follower has a lease");
        }
    }

    /** Every call that the feed makes is a script. */
    private long redisCalls() {
        Matcher scripts = Pattern.compile("cmdstat_evalsha:calls=(\\d+)")
                .matcher(stack.redis().command("INFO", "commandstats").get(0));
        return scripts.find() ? Long.parseLong(scripts.group(1)) : 0;
    }
}
