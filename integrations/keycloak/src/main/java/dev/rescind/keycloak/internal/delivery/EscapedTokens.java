package dev.rescind.keycloak.internal.delivery;

import dev.rescind.keycloak.internal.outbox.Ending;
import dev.rescind.keycloak.internal.outbox.Entry;
import dev.rescind.keycloak.internal.outbox.Outbox;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.jboss.logging.Logger;

/** Finds each {@link IssuedToken} that a cut-off of any node has missed, and puts it into the outbox. */
final class EscapedTokens {
    private static final Logger LOG = Logger.getLogger(EscapedTokens.class);
    private static final int CAPACITY = 100_000;
    // Time for another node to write down when it committed.
    private static final long WATCH_MILLIS = 2_000;

    private final BlockingQueue<IssuedToken> watched = new LinkedBlockingQueue<>(CAPACITY);
    private final Outbox outbox;

    EscapedTokens(Outbox outbox) {
        this.outbox = outbox;
    }

    void watch(IssuedToken token) {
        if (token.mayEscape() && !watched.offer(token)) {
            LOG.warn("Too many new tokens wait to be compared with Rescind's outbox, so one is left out");
        }
    }

    void revoke(long now) {
        List<IssuedToken> tokens = new ArrayList<>(watched);
        if (tokens.isEmpty()) {
            return;
        }
        List<Entry> recent = outbox.endedSince(
                tokens.stream().mapToLong(IssuedToken::requestedAt).min().orElseThrow());
        for (IssuedToken token : tokens) {
            Optional<Entry> missed = recent.stream().filter(token::escaped).findFirst();
            missed.ifPresent(entry -> outbox.add(Entry.of(
                    token.issuer(), new Ending(entry.ending().reason(), token.id(), null, null, null, 0), now)));
            if (missed.isPresent() || now - token.issuedAt() > WATCH_MILLIS) {
                watched.remove(token);
            }
        }
    }
}
