package dev.rescind.core.shared.engine;

import dev.rescind.common.shared.Json;
import dev.rescind.core.shared.feed.CloudEvents;
import dev.rescind.core.shared.feed.KafkaClients;
import dev.rescind.core.shared.feed.LogPages;
import dev.rescind.core.shared.feed.LogWriter;
import dev.rescind.core.shared.httpfeed.FeedCalls;
import dev.rescind.core.shared.token.Origin;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.VerifiedToken;
import dev.rescind.core.shared.view.Standing;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** What the three {@code /tokens/revocation} routes do, for any binding. Another issuer's caller sees only that issuer's entries. */
public final class RevocationRoutes implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(RevocationRoutes.class.getName());
    private static final int MAX_PAGE = 1000;

    private final Engine engine;
    private final LogWriter writer;
    private final LogPages pages;

    public RevocationRoutes(Engine engine, KafkaClients kafka) {
        this.engine = engine;
        this.writer = new LogWriter("revoker", kafka);
        this.pages = new LogPages(kafka, engine.settings().topics(), InstantSource.system());
    }

    /**
     * Blocks until the revocation is in the log. A service with a way to Kafka writes there itself, so that it needs no
     * auth-service. One that follows the feed over HTTP tells the auth-service, since that feed is served from the store.
     */
    public void revoke(VerifiedToken token) {
        EngineSettings settings = engine.settings();
        CompletableFuture<Boolean> written = settings.source().usesKafka()
                ? writer.send(List.of(
                                new CloudEvents(settings.issuer()).revocation(settings.topics(), token.revocation())))
                        .handle((offset, failure) -> failure == null)
                : CompletableFuture.completedFuture(false);
        if (!(settings.source().usesHttp() && toldAuthService(token)) && !written.join()) {
            throw Refusal.LOG_UNAVAILABLE.exception();
        }
        // So that the caller's very next request here is refused.
        engine.awaitRefusal(token);
    }

    private boolean toldAuthService(VerifiedToken token) {
        try {
            new FeedCalls(engine.settings().feed().orElseThrow()).revoke(token.raw());
            return true;
        } catch (IOException e) {
            LOG.log(Level.WARNING, "The auth-service did not confirm a token's revocation: " + e.getMessage());
            return false;
        }
    }

    /** Whether that very id is revoked. For another issuer's caller it is the id of a token or a session there. */
    public boolean isRevoked(VerifiedToken caller, String id) {
        Origin origin = caller.origin();
        List<String> ids = origin == null
                ? List.of(id)
                : List.of(origin.issuer().ids().token(id), origin.issuer().ids().session(id));
        return engine.view().standing(ids) != Standing.LIVE;
    }

    /**
     * Blocks, and returns a page of live revocations as JSON.
     *
     * @throws IllegalArgumentException with the detail of a 400, if the cursor or the limit is wrong, or there is no log
     * @throws RefusedException unless the caller is an admin, or if the log cannot be read
     */
    public String list(VerifiedToken caller, boolean callerIsAdmin, @Nullable String cursor, @Nullable String limit) {
        if (!caller.firstParty() || !callerIsAdmin) {
            throw Refusal.FORBIDDEN.exception();
        }
        long from = number(cursor, 0);
        long most = number(limit, MAX_PAGE);
        if (from < 0 || most < 1 || most > MAX_PAGE) {
            throw new IllegalArgumentException(
                    "cursor must be the next of an earlier page, and limit from 1 to " + MAX_PAGE + ".");
        }
        if (!engine.settings().source().usesKafka()) {
            throw new IllegalArgumentException(
                    "This service has no way to the log, since its rescind.feed.source is http. Ask the auth-service.");
        }
        Origin origin = caller.origin();
        try {
            return Json.write(pages.read(
                    from,
                    (int) most,
                    id -> origin == null || origin.issuer().ids().owns(id)));
        } catch (KafkaException e) {
            throw Refusal.LOG_UNAVAILABLE.exception();
        }
    }

    private static long number(@Nullable String text, long absent) {
        return text == null || text.isBlank()
                ? absent
                : text.strip().matches("[0-9]{1,18}") ? Long.parseLong(text.strip()) : -1;
    }

    @Override
    public void close() {
        writer.close();
    }
}
