package dev.rescind.auth.oauth;

import dev.rescind.auth.client.Client;
import dev.rescind.auth.revocation.StoreGate;
import dev.rescind.auth.session.RefreshToken;
import dev.rescind.auth.session.RefreshTokens;
import dev.rescind.auth.session.Sessions;
import dev.rescind.auth.store.Store;
import dev.rescind.consumer.shared.vertx.EventLoops;
import dev.rescind.core.shared.token.AdmittedToken;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.core.shared.token.VerifiedToken;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/** RFC 7662. "Cannot tell" is a 503, and never {@code active: false}. */
@Singleton
final class Introspections {
    private final ClientAuthentication clients;
    private final Sessions sessions;
    private final RefreshTokens refreshTokens;
    private final OwnTokens tokens;
    private final StoreGate gate;
    private final UserGrants grants;
    private final Audiences audiences;

    Introspections(
            ClientAuthentication clients,
            Sessions sessions,
            RefreshTokens refreshTokens,
            OwnTokens tokens,
            StoreGate gate,
            UserGrants grants,
            Audiences audiences) {
        this.audiences = audiences;
        this.clients = clients;
        this.sessions = sessions;
        this.refreshTokens = refreshTokens;
        this.tokens = tokens;
        this.gate = gate;
        this.grants = grants;
    }

    /**
     * Some services ask for every request, so the usual case stays on the event loop. Handing it to a worker and back
     * for each call to the store would cost more than all the rest.
     */
    Uni<Introspection> introspect(RoutingContext http, TokenInQuestion sent) {
        Optional<RefreshToken> refreshToken = sent.token().optional().flatMap(refreshTokens::read);
        CompletionStage<Optional<Introspection>> claims = refreshToken.isEmpty()
                        && ClientAuthentication.sendsSecret(http, sent.client())
                ? clients.begin(http, sent.client())
                        .thenCompose(caller -> ofAccessToken(sent.token().required(), caller.client()))
                : http.vertx()
                        .executeBlocking(
                                () -> {
                                    // Section 4: a public client could scan for tokens.
                                    Client client = clients.authenticate(http, sent.client())
                                            .proven()
                                            .client();
                                    return refreshToken.isPresent()
                                            ? ofRefreshToken(refreshToken.get(), client)
                                            : Store.join(
                                                    ofAccessToken(sent.token().required(), client));
                                },
                                false)
                        .toCompletionStage();
        return EventLoops.resume(claims.toCompletableFuture()).map(found -> found.orElse(Introspection.INACTIVE));
    }

    private CompletableFuture<Optional<Introspection>> ofAccessToken(String raw, Client client) {
        return tokens.accessTokenAsync(raw)
                .thenCompose(gate::inspect)
                .thenApply(AdmittedToken::token)
                .thenApply(token -> token.expires() <= Instant.now().getEpochSecond() || !mayBeShown(token, client)
                        ? Optional.<Introspection>empty()
                        : Optional.of(token.derived(Introspection.class, Introspection::ofAccessToken)))
                .exceptionallyCompose(failure -> RefusedException.unwrap(failure) instanceof RefusedException.Denied
                        ? CompletableFuture.completedFuture(Optional.empty())
                        : CompletableFuture.failedFuture(failure));
    }

    /** Section 4. Many services take {@code active} for a yes, and never look at the audience. */
    private boolean mayBeShown(VerifiedToken token, Client client) {
        List<String> served = client.serves();
        return (served.isEmpty() || token.audiences().stream().anyMatch(served::contains))
                && (!audiences.isIdentityOnly(token) || token.client().equals(client.id()));
    }

    /** Only for the client that holds it. */
    private Optional<Introspection> ofRefreshToken(RefreshToken token, Client client) {
        return sessions.find(token.session())
                .filter(grant -> grant.client().equals(client.id())
                        && grant.generation() <= token.generation()
                        && UserGrants.stands(grant, grants.tag(client)))
                .map(Introspection::ofRefreshToken);
    }
}
