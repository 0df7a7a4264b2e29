package dev.rescind.core.shared.engine;

import dev.rescind.common.Revocation;
import dev.rescind.common.shared.Loop;
import dev.rescind.common.shared.Protocol;
import dev.rescind.core.shared.feed.FeedListener;
import dev.rescind.core.shared.feed.Freshness;
import dev.rescind.core.shared.feed.KafkaClients;
import dev.rescind.core.shared.proof.RecordCheck;
import dev.rescind.core.shared.token.AcceptedTokens;
import dev.rescind.core.shared.token.Admission;
import dev.rescind.core.shared.token.IssuerKeys;
import dev.rescind.core.shared.token.TokenVerifier;
import dev.rescind.core.shared.token.TrustedIssuers;
import dev.rescind.core.shared.token.VerifiedToken;
import dev.rescind.core.shared.view.RevokedIds;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** One instance: it follows the log, and checks tokens and records against what it has read. */
public final class Engine implements AutoCloseable {
    private final EngineSettings settings;
    private final RevokedIds view;
    private final Freshness freshness;
    private final IssuerKeys keys;
    private final Admission admission;
    private final TokenVerifier verifier;
    private final TrustedIssuers issuers;
    private final AcceptedTokens accepted;
    private final RecordCheck records;
    private final Connections connections;
    private final Observers observers;
    private final Feeds feed;
    private final Loop purge;
    private final AtomicBoolean closed = new AtomicBoolean();

    /** Nothing connects before {@link #start}. */
    public Engine(
            EngineSettings settings,
            RevokedIds view,
            Freshness freshness,
            IssuerKeys keys,
            KafkaClients kafka,
            Consumer<Revocation> observer) {
        this.settings = settings;
        this.view = view;
        this.freshness = freshness;
        this.keys = keys;
        admission = new Admission(view, freshness, InstantSource.system(), settings.clockLeeway());
        issuers = new TrustedIssuers(settings.trustedIssuers(), keys, view, settings.clockLeeway());
        verifier = new TokenVerifier(
                        Protocol.ACCESS_TOKEN_TYPE,
                        settings.issuer(),
                        settings.audience()::equals,
                        keys,
                        view,
                        settings.tokenCacheSize())
                .and(issuers);
        accepted = new AcceptedTokens(settings.issuer(), keys, view, issuers, verifier, settings.tokenCacheSize());
        records = new RecordCheck(settings.issuer(), keys, view, admission, settings.tokenCacheSize());
        connections = new Connections(view, freshness, InstantSource.system());
        observers = new Observers(observer);
        feed = new Feeds(settings, view, freshness, keys, kafka, new Listener());
        purge = new Loop("purge", settings.purgePeriod(), view::purge);
    }

    public void start() {
        keys.start(settings.jwksRefreshPeriod());
        issuers.start();
        // Only the test helper's view is caught up before it has read anything.
        if (!freshness.caughtUpOnce()) {
            feed.start();
        }
        purge.start();
    }

    /** Whether a good token would be admitted now. */
    public boolean isReady() {
        return freshness.mayServe() && keys.loaded() && issuers.loaded();
    }

    public Optional<String> trouble() {
        return feed.httpTrouble()
                .or(feed::logTrouble)
                .or(keys::trouble)
                .or(() -> issuers.troubles().entrySet().stream()
                        .map(trouble -> "the issuer " + trouble.getKey() + ": " + trouble.getValue())
                        .findFirst())
                .or(() -> isReady() ? Optional.empty() : Optional.of("the log and the keys are still being read"));
    }

    /** For choosing between this check and another issuer's. It verifies nothing. */
    public boolean claimsToBeOurs(String token) {
        return accepted.claimsToBeOurs(token);
    }

    public AcceptedTokens accepted() {
        return accepted;
    }

    public TrustedIssuers issuers() {
        return issuers;
    }

    EngineSettings settings() {
        return settings;
    }

    RevokedIds view() {
        return view;
    }

    /** Blocks for a moment at most, until this instance refuses a token that has just been revoked. */
    public void awaitRefusal(VerifiedToken token) {
        freshness.waitUntil(() -> admission.isRevoked(token), Duration.ofMillis(500));
    }

    public Admission admission() {
        return admission;
    }

    public TokenVerifier verifier() {
        return verifier;
    }

    public RecordCheck records() {
        return records;
    }

    public Connections connections() {
        return connections;
    }

    public Feeds feed() {
        return feed;
    }

    public long droppedEvents() {
        return observers.dropped();
    }

    /** For the test helper, which has no log. It tells no observer, and returns false if the revocation is no news. */
    public boolean applyWithoutLog(Revocation revocation) {
        boolean news = view.add(revocation.id(), revocation.until(), revocation.voluntary());
        connections.revoked(revocation.id());
        return news;
    }

    @Override
    public void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        keys.close();
        issuers.close();
        feed.close();
        purge.close();
        connections.close();
        observers.close();
    }

    private final class Listener implements FeedListener {
        @Override
        public void revoked(Revocation revocation) {
            connections.revoked(revocation.id());
            observers.tell(revocation);
        }

        @Override
        public CompletableFuture<?> enforced() {
            return connections.settled();
        }
    }
}
