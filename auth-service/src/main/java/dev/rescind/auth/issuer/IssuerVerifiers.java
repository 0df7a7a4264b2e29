package dev.rescind.auth.issuer;

import dev.rescind.auth.settings.Lifetimes;
import dev.rescind.consumer.shared.settings.ConsumerSettings;
import dev.rescind.core.shared.issuer.IssuerStatement;
import dev.rescind.core.shared.issuer.RegisteredIssuer;
import dev.rescind.core.shared.token.TrustedIssuer;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps each issuer's keys between requests, for as long as its record stays the same. */
@Singleton
final class IssuerVerifiers {
    private record Verifiers(String stored, TrustedIssuer tokens, TrustedIssuer signals) {
        void close() {
            tokens.close();
            signals.close();
        }
    }

    private final Map<String, Verifiers> byId = new ConcurrentHashMap<>();
    private final Lifetimes lifetimes;
    private final Duration leeway;

    IssuerVerifiers(Lifetimes lifetimes, ConsumerSettings settings) {
        this.lifetimes = lifetimes;
        this.leeway = settings.clockLeeway();
    }

    TrustedIssuer ofTokens(Issuer issuer) {
        TrustedIssuer verifier = of(issuer).tokens();
        verifier.confirm(issuer.statement(lifetimes.context()), System.nanoTime());
        return verifier;
    }

    TrustedIssuer ofSignals(Issuer issuer) {
        return of(issuer).signals();
    }

    Optional<String> trouble(String id) {
        return Optional.ofNullable(byId.get(id))
                .flatMap(known -> known.tokens().warning().or(known.signals()::warning));
    }

    /** Stops fetching the keys of issuers that have been deleted. */
    void keepOnly(Set<String> ids) {
        byId.keySet().stream()
                .filter(id -> !ids.contains(id))
                .map(byId::remove)
                .filter(Objects::nonNull)
                .forEach(Verifiers::close);
    }

    @PreDestroy
    void close() {
        keepOnly(Set.of());
    }

    private Verifiers of(Issuer issuer) {
        return byId.compute(issuer.id(), (id, known) -> {
            if (known != null && known.stored().equals(issuer.stored())) {
                return known;
            }
            if (known != null) {
                known.close();
            }
            TrustedIssuer tokens = verifier(issuer.terms()).withKeysOf(known == null ? null : known.tokens());
            IssuerRecord.Signals signals = issuer.record().signals();
            boolean sameSigner = signals.issuer() == null && signals.jwksUrl() == null;
            return new Verifiers(
                    issuer.stored(),
                    tokens,
                    sameSigner
                            ? tokens
                            : verifier(issuer.terms()
                                            .signedBy(
                                                    Objects.requireNonNullElse(
                                                            signals.issuer(),
                                                            issuer.terms().issuer()),
                                                    signals.jwksUrl()))
                                    .withKeysOf(known == null ? null : known.signals()));
        });
    }

    private TrustedIssuer verifier(RegisteredIssuer terms) {
        return new TrustedIssuer(new IssuerStatement(terms, lifetimes.context(), null), System.nanoTime(), leeway);
    }
}
