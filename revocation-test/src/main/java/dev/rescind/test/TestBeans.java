package dev.rescind.test;

import dev.rescind.common.Revocation;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Protocol;
import dev.rescind.common.shared.Signatures;
import dev.rescind.common.shared.VerificationKey;
import dev.rescind.consumer.shared.http.TokenRevoker;
import dev.rescind.core.shared.engine.Engine;
import dev.rescind.core.shared.feed.Freshness;
import dev.rescind.core.shared.token.IssuerKeys;
import io.quarkus.runtime.LaunchMode;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.inject.Alternative;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import org.jose4j.jwk.EcJwkGenerator;
import org.jose4j.jwk.PublicJsonWebKey;
import org.jose4j.keys.EllipticCurves;
import org.jose4j.lang.JoseException;

/** Stands in for the issuer's keys and the log. The checks themselves stay the real ones. */
@Singleton
@Alternative
@Priority(1)
final class TestBeans {
    private final PublicJsonWebKey key;
    private final Provider<Engine> engine;
    private final Event<Revocation> observers;

    TestBeans(Provider<Engine> engine, Event<Revocation> observers) throws JoseException {
        if (LaunchMode.current() != LaunchMode.TEST) {
            throw new IllegalStateException(
                    "revocation-test switches revocation off, so it must be a dependency of scope test");
        }
        this.key = EcJwkGenerator.generateJwk(EllipticCurves.P256);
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
        return new IssuerKeys(
                () -> Json.write(Map.of(Protocol.ISSUERS, List.of())), List.of(VerificationKey.of(key.getPublicKey())));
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

    String sign(Map<String, ?> claims) {
        return Signatures.sign(
                key.getPrivateKey(),
                "ES256",
                Map.of("typ", Protocol.ACCESS_TOKEN_TYPE, "kid", "test"),
                Json.write(claims));
    }
}
