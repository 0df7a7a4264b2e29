package dev.rescind.fuzz;

import dev.rescind.auth.body.BodyTarget;
import dev.rescind.auth.feed.FeedRequestTarget;
import dev.rescind.auth.key.PemTarget;
import dev.rescind.auth.session.CookieTarget;
import dev.rescind.core.shared.feed.LogRecordTarget;
import dev.rescind.core.shared.httpfeed.FeedAnswerTarget;
import dev.rescind.core.shared.httpfeed.SnapshotTarget;
import dev.rescind.core.shared.issuer.ClaimsTarget;
import dev.rescind.core.shared.proof.MessageProofTarget;
import dev.rescind.core.shared.token.DpopTarget;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/** The targets, by the names that {@code fuzz/run} takes. */
public final class Targets {
    private static final Map<String, Supplier<FuzzTarget>> ALL = Map.of(
            "body",
            BodyTarget::new,
            "claims",
            ClaimsTarget::new,
            "cookies",
            CookieTarget::new,
            "dpop",
            DpopTarget::new,
            "feed-answer",
            FeedAnswerTarget::new,
            "feed-request",
            FeedRequestTarget::new,
            "log-record",
            LogRecordTarget::new,
            "message-proof",
            MessageProofTarget::new,
            "pem",
            PemTarget::new,
            "snapshot",
            SnapshotTarget::new);

    private Targets() {}

    public static void main(String[] arguments) {
        names().forEach(System.out::println);
    }

    static List<String> names() {
        return ALL.keySet().stream().sorted().toList();
    }

    static FuzzTarget named(String name) {
        return Objects.requireNonNull(ALL.get(name), () -> "The targets are " + names())
                .get();
    }
}
