package dev.rescind.keycloak.internal.delivery;

import dev.rescind.keycloak.internal.outbox.Entry;
import dev.rescind.keycloak.internal.outbox.Outbox;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jboss.logging.Logger;
import org.keycloak.common.util.Time;

/** Sends one issuer's entries, and its heartbeats while none is left. */
final class IssuerLink {
    private static final Logger LOG = Logger.getLogger(IssuerLink.class);
    private static final long SHORTEST_RETRY_MILLIS = 1_000;
    private static final long LONGEST_RETRY_MILLIS = 60_000;

    private final String issuer;
    private final Supplier<Optional<String>> deafness;
    private final Outbox outbox;
    private final AuthService auth;
    private final Trouble trouble;
    private boolean broken;

    /** {@code deafness} says why the listener hears nothing for this issuer, if that is so. */
    IssuerLink(String issuer, Supplier<Optional<String>> deafness, Outbox outbox, AuthService auth) {
        this.issuer = issuer;
        this.deafness = deafness;
        this.outbox = outbox;
        this.auth = auth;
        this.trouble = new Trouble("The link to Rescind for the issuer " + issuer);
    }

    /** Between ticks, a link that has failed is left alone. Returns whether it found any entry to try. */
    boolean send(boolean tick) throws InterruptedException {
        if (broken && !tick) {
            return false;
        }
        try {
            List<Entry> due = outbox.due(issuer, Time.currentTimeMillis());
            for (Entry entry : due) {
                deliver(entry);
            }
            if (tick) {
                beat();
            }
            broken = false;
            return !due.isEmpty();
        } catch (IOException e) {
            broken = true;
            trouble.report(e.getMessage() + ". Revocations wait in the outbox.");
            return false;
        }
    }

    private void deliver(Entry entry) throws IOException, InterruptedException {
        Optional<String> refusal = auth.revoke(entry);
        if (refusal.isEmpty()) {
            outbox.delivered(entry);
            return;
        }
        long now = Time.currentTimeMillis();
        long age = now - entry.endedAt();
        outbox.postpone(entry, now + Math.max(SHORTEST_RETRY_MILLIS, Math.min(age, LONGEST_RETRY_MILLIS)));
        LOG.errorf(
                "Rescind refuses the revocation %s: %s. Later ones are sent, but no heartbeat for the issuer %s,"
                        + " until it is taken or its row %s is deleted from RESCIND_OUTBOX.",
                AuthService.body(entry), refusal.get(), issuer, entry.id());
    }

    /** A heartbeat promises that Rescind knows all that has happened, on whichever node. */
    private void beat() throws IOException, InterruptedException {
        Optional<String> deaf = deafness.get();
        if (deaf.isPresent()) {
            trouble.report(deaf.get());
        } else if (outbox.isDrained(issuer)) {
            auth.heartbeat(issuer);
            trouble.clear();
        }
    }
}
