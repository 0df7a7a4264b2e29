package dev.rescind.core.shared.engine;

import dev.rescind.common.shared.Json;
import dev.rescind.core.shared.feed.CloudEvents;
import dev.rescind.core.shared.feed.KafkaClients;
import dev.rescind.core.shared.feed.LogPages;
import dev.rescind.core.shared.feed.LogWriter;
import dev.rescind.core.shared.token.Origin;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.VerifiedToken;
import dev.rescind.core.shared.view.Standing;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.CompletionException;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** What the three {@code /tokens/revocation} routes do, for any binding. Another issuer's caller sees only that issuer's entries. */
public final class RevocationRoutes implements AutoCloseable {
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
     * Blocks until the revocation is in the log. A resource service has no store, so it writes to the log itself; the
     * auth-service picks the entry up there.
     */
    public void revoke(VerifiedToken token) {
        EngineSettings settings = engine.settings();
        try {
            writer.send(List.of(new CloudEvents(settings.issuer()).revocation(settings.topics(), token.revocation())))
                    .join();
        } catch (CompletionException e) {
            throw Refusal.LOG_UNAVAILABLE.exception();
        }
        // So that the caller's very next request here is refused.
        engine.awaitRefusal(token);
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
     * @throws IllegalArgumentException with the detail of a 400, if the cursor or the limit is wrong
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
