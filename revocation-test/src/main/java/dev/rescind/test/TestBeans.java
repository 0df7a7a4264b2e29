package dev.rescind.test;

import dev.rescind.common.Revocation;
import dev.rescind.consumer.shared.http.TokenRevoker;
import dev.rescind.core.shared.engine.Engine;
import dev.rescind.core.shared.feed.Freshness;
import dev.rescind.core.shared.standin.StandInIssuer;
import dev.rescind.core.shared.token.IssuerKeys;
import io.quarkus.runtime.LaunchMode;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.inject.Alternative;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

/** Stands in for the issuer's keys and the log. The checks themselves stay the real ones. */
@Singleton
@Alternative
@Priority(1)
final class TestBeans {
    private final StandInIssuer issuer = new StandInIssuer();
    private final Provider<Engine> engine;
    private final Event<Revocation> observers;

    TestBeans(Provider<Engine> engine, Event<Revocation> observers) {
        if (LaunchMode.current() != LaunchMode.TEST) {
            throw new IllegalStateException(
                    "revocation-test switches revocation off, so it must be a dependency of scope test");
        }
        this.engine = engine;
        this.observers = observers;
    }

    @Produces
    @Singleton
    Freshness freshness() {
        return Freshness.withoutLog();
    }

    @Produces
    @Singleton
    IssuerKeys keys() {
        return issuer.keys();
    }

    @Produces
    @Singleton
    TokenRevoker revoker() {
        return token -> apply(token.revocation());
    }

    void apply(Revocation revocation) {
        if (engine.get().applyWithoutLog(revocation)) {
            observers.fire(revocation);
            observers.fireAsync(revocation).toCompletableFuture().join();
        }
    }

    StandInIssuer issuer() {
        return issuer;
    }
}
