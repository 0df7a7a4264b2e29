package dev.rescind.keycloak.internal.delivery;

import dev.rescind.keycloak.internal.outbox.Entry;
import dev.rescind.keycloak.internal.outbox.Outbox;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.keycloak.common.util.Time;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.models.utils.KeycloakModelUtils;

/**
 * The one thread of a node that talks to Rescind. It sends at once after a commit on this node. At each tick it also
 * sends what another node has left or an earlier try has not delivered, and the heartbeats.
 */
public final class Relay implements AutoCloseable {
    private static final long TICK_NANOS = TimeUnit.SECONDS.toNanos(1);
    // Delivered entries stay for EscapedTokens, so this is longer than any request.
    private static final long KEPT_MILLIS = TimeUnit.MINUTES.toMillis(5);
    private static final int TICKS_BETWEEN_SWEEPS = 60;

    private record Commit(List<Entry> entries, long time) {}

    private final Thread thread = new Thread(this::run, "rescind-relay");
    private final Semaphore work = new Semaphore(0);
    private final Queue<Commit> commits = new ConcurrentLinkedQueue<>();
    private final List<IssuerLink> links = new ArrayList<>();
    private final Trouble trouble = new Trouble("Rescind's outbox");
    private final KeycloakSessionFactory keycloak;
    private final Map<String, String> issuersByRealm;
    private final AuthService auth;
    private final Outbox outbox;
    private final EscapedTokens escaped;
    private volatile boolean closed;
    private long ticks;

    public Relay(KeycloakSessionFactory keycloak, Map<String, String> issuersByRealm, AuthService auth) {
        this.keycloak = keycloak;
        this.issuersByRealm = issuersByRealm;
        this.auth = auth;
        this.outbox = new Outbox(keycloak);
        this.escaped = new EscapedTokens(outbox);
    }

    /** Once Keycloak's database is ready. It fails if the table is not there, as each logout then would. */
    public void start() {
        issuersByRealm.forEach(
                (realm, issuer) -> links.add(new IssuerLink(issuer, () -> missing(realm), outbox, auth)));
        for (String issuer : outbox.issuers()) {
            if (!issuersByRealm.containsValue(issuer)) {
                Optional<String> unnamed = Optional.of("the setting realms no longer names it");
                links.add(new IssuerLink(issuer, () -> unnamed, outbox, auth));
            }
        }
        thread.setDaemon(true);
        thread.start();
    }

    /** Until the commit, other requests saw the old state and could get tokens, so the cut-off moves up to now. */
    public void committed(List<Entry> entries) {
        commits.add(new Commit(entries, Time.currentTimeMillis()));
        work.release();
    }

    public void issued(IssuedToken token) {
        escaped.watch(token);
    }

    private void run() {
        long nextTick = System.nanoTime();
        try {
            while (!closed) {
                boolean tick = System.nanoTime() - nextTick >= 0;
                boolean busy = pass(tick);
                if (tick) {
                    nextTick = System.nanoTime() + TICK_NANOS;
                }
                if (!busy && work.tryAcquire(nextTick - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                    work.drainPermits();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean pass(boolean tick) throws InterruptedException {
        boolean busy = false;
        try {
            for (Commit commit = commits.peek(); commit != null; commit = commits.peek()) {
                outbox.committed(commit.entries(), commit.time());
                commits.remove();
            }
            if (tick) {
                escaped.revoke(Time.currentTimeMillis());
            }
            for (IssuerLink link : links) {
                busy |= link.send(tick);
            }
            if (tick && ticks++ % TICKS_BETWEEN_SWEEPS == 0) {
                outbox.forgetDeliveredBefore(Time.currentTimeMillis() - KEPT_MILLIS);
            }
            trouble.clear();
            return busy;
        } catch (RuntimeException e) {
            if (!closed) {
                trouble.report(e + (e.getCause() == null ? "" : ", from " + e.getCause()));
            }
            return false;
        }
    }

    private Optional<String> missing(String realm) {
        boolean exists = KeycloakModelUtils.runJobInTransactionWithResult(
                keycloak, session -> session.realms().getRealmByName(realm) != null);
        return exists ? Optional.empty() : Optional.of("Keycloak has no realm named " + realm);
    }

    /** With no interrupt, which would close the file of an H2 database under all its users. */
    @Override
    public void close() {
        closed = true;
        work.release();
    }
}
