package dev.rescind.core.shared.httpfeed;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The calls of docs/reference/feed-protocol.md, but for the snapshot's. Each blocks, for a bounded time. */
public final class FeedCalls {
    private static final Duration TIMEOUT = Duration.ofSeconds(3);

    /** The auth-service answers a revocation within 4.5 s, whatever hangs. */
    private static final Duration REVOKE_TIMEOUT = Duration.ofMillis(4800);

    private final FeedAccess access;
    private volatile @Nullable FeedCall polling;

    public FeedCalls(FeedAccess access) {
        this.access = access;
    }

    /** Empty if the feed cannot go on from that cursor. */
    Optional<FeedAnswer> poll(InstanceName name, String cursor, String confirmed, Duration lease, Duration wait)
            throws IOException {
        FeedCall call = new FeedCall(access, "POST", "", wait.plus(TIMEOUT));
        polling = call;
        try {
            if (call.send(Map.of(
                            "service",
                            name.service(),
                            "instance",
                            name.id(),
                            "cursor",
                            cursor,
                            "confirmed",
                            confirmed,
                            "lease_ms",
                            lease.toMillis(),
                            "wait_ms",
                            wait.toMillis()))
                    == 409) {
                call.abort();
                return Optional.empty();
            }
            return Optional.of(FeedAnswer.read(call.bytes(200)));
        } finally {
            polling = null;
        }
    }

    /** An interrupt does not end a read from a socket. */
    void abortPoll() {
        Optional.ofNullable(polling).ifPresent(FeedCall::abort);
    }

    void signOff(InstanceName name) throws IOException {
        withoutAnswer(new FeedCall(access, "DELETE", "/instances/" + name, Duration.ofSeconds(1)), Map.of());
    }

    /** Returns once both the store and the log have the token's revocation. */
    public void revoke(String token) throws IOException {
        withoutAnswer(new FeedCall(access, "POST", "/revocations", REVOKE_TIMEOUT), Map.of("token", token));
    }

    private static void withoutAnswer(FeedCall call, Map<String, Object> body) throws IOException {
        call.send(body);
        call.bytes(204);
    }
}
