package dev.rescind.core;

import dev.rescind.common.Revocation;
import dev.rescind.core.shared.engine.Engine;
import dev.rescind.core.shared.engine.EngineBuilder;
import dev.rescind.core.shared.token.BearerHeader;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Checks access tokens. It is thread-safe, and follows the revocation log on threads of its own until it is closed. */
public final class Rescind implements AutoCloseable {
    private final Engine engine;

    private Rescind(Engine engine) {
        this.engine = engine;
    }

    /**
     * Begins with what has no default.
     *
     * @param service the name under which the auth-service lists this process
     * @param issuer the auth-service's public URL
     * @param kafka {@code bootstrap.servers}, and any TLS and SASL settings, of the cluster with the revocation log;
     *     empty if the {@linkplain Builder#feedSource source} is {@code http}
     */
    public static Builder builder(String service, String issuer, Map<String, ?> kafka) {
        return new Builder(new EngineBuilder(service, issuer, kafka));
    }

    /**
     * Checks a token, with no network call unless its signing key is new. Then it blocks, for a few seconds at most.
     * A token that is bound to a key is refused; {@link #checkRequest} takes it.
     *
     * @throws TokenRefusedException also if this process cannot tell, with the status 503
     */
    public Caller check(String token) throws TokenRefusedException {
        try {
            return new Caller(engine.admission().admit(engine.verifier().verifyBlocking(token)));
        } catch (RefusedException e) {
            throw new TokenRefusedException(e.refusal(), null);
        }
    }

    /** As {@link #check}, for the value of an {@code Authorization} header, or null if the request has none. */
    public Caller checkHeader(@Nullable String authorization) throws TokenRefusedException {
        if (BearerHeader.isDpop(authorization)) {
            throw new TokenRefusedException(Refusal.TOKEN_MISSING, null);
        }
        return check(BearerHeader.token(authorization)
                .orElseThrow(() -> new TokenRefusedException(Refusal.TOKEN_MISSING, null)));
    }

    /**
     * As {@link #checkHeader}, and also takes a token that is bound to a key (DPoP, RFC 9449). Call it once for a request,
     * since it spends the proof.
     *
     * @param url as the client knows it: this service's public URL and the request's path, still percent-encoded
     * @param dpop the value of the {@code DPoP} header, or null if the request has none
     */
    public Caller checkRequest(String method, String url, @Nullable String authorization, @Nullable String dpop)
            throws TokenRefusedException {
        try {
            String token = BearerHeader.token(authorization).orElseThrow(Refusal.TOKEN_MISSING::exception);
            return new Caller(engine.admission()
                    .admit(
                            engine.verifier().verifyBlocking(token),
                            new DescribedRequest(
                                    method, url, authorization, dpop == null ? List.of() : List.of(dpop))));
        } catch (RefusedException e) {
            throw new TokenRefusedException(e.refusal(), authorization);
        }
    }

    /** False until the keys are loaded and the log is read, and again while the view is stale. */
    public boolean isReady() {
        return engine.isReady();
    }

    /** What keeps this process from the log or the keys, in words for an operator. */
    public Optional<String> trouble() {
        return engine.trouble();
    }

    /** Tells the auth-service to stop waiting for this process. From then on no token is accepted. */
    @Override
    public void close() {
        engine.close();
    }

    /** The options mean what the settings of the same names do, and have the same defaults and ranges. */
    public static final class Builder {
        private final EngineBuilder engine;

        private Builder(EngineBuilder engine) {
            this.engine = engine;
        }

        public Builder audience(String audience) {
            engine.audience(audience);
            return this;
        }

        public Builder jwksUrl(URI url) {
            engine.jwksUrl(url);
            return this;
        }

        public Builder topicPrefix(String prefix) {
            engine.topicPrefix(prefix);
            return this;
        }

        public Builder clockLeeway(Duration leeway) {
            if (leeway.isNegative() || leeway.compareTo(Duration.ofMinutes(5)) > 0) {
                throw new IllegalArgumentException("clockLeeway must be from 0s to 5m");
            }
            engine.clockLeeway(leeway);
            return this;
        }

        public Builder maxStaleness(Duration bound) {
            if (bound.toSeconds() < 1 || bound.compareTo(Duration.ofMinutes(30)) > 0) {
                throw new IllegalArgumentException("maxStaleness must be from 1s to 30m");
            }
            engine.maxStaleness(bound);
            return this;
        }

        /** This service's client and its key, with which it starts from a snapshot and can follow the feed over HTTP. */
        public Builder client(String id, String key) {
            engine.client(id, key);
            return this;
        }

        /** {@code kafka}, {@code http} or {@code both}. The last two need a {@link #client}. */
        public Builder feedSource(String source) {
            engine.feedSource(source);
            return this;
        }

        public Builder feedUrl(URI url) {
            engine.feedUrl(url);
            return this;
        }

        /** Also takes the tokens of these issuers, by the ids under which they are registered at the auth-service. */
        public Builder trustedIssuers(String... ids) {
            engine.trustedIssuers(List.of(ids));
            return this;
        }

        /** Adds an observer of what is revoked after the first catch-up. All observers share one thread. */
        public Builder onRevocation(Consumer<Revocation> observer) {
            engine.observer(observer);
            return this;
        }

        /** Returns at once, before it is {@linkplain Rescind#isReady ready}. */
        public Rescind start() {
            return new Rescind(engine.start());
        }
    }
}
