package dev.rescind.auth.oauth;

import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.issuer.Issuers;
import dev.rescind.auth.revocation.Change;
import dev.rescind.auth.revocation.Outbox;
import dev.rescind.auth.revocation.Reports;
import dev.rescind.auth.revocation.ScriptError;
import dev.rescind.auth.session.RefreshToken;
import dev.rescind.auth.session.RefreshTokens;
import dev.rescind.auth.session.SessionRevoker;
import dev.rescind.common.shared.Protocol;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.core.shared.token.VerifiedToken;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.function.Supplier;

/** RFC 7009: revokes an access token, or a refresh token's whole grant, for the client that holds it. */
@Singleton
final class TokenRevocations {
    private final ClientAuthentication clients;
    private final RefreshTokens refreshTokens;
    private final OwnTokens tokens;
    private final Outbox outbox;
    private final Reports reports;
    private final SessionRevoker revoker;
    private final Issuers issuers;

    TokenRevocations(
            ClientAuthentication clients,
            RefreshTokens refreshTokens,
            OwnTokens tokens,
            Outbox outbox,
            Reports reports,
            SessionRevoker revoker,
            Issuers issuers) {
        this.issuers = issuers;
        this.revoker = revoker;
        this.clients = clients;
        this.refreshTokens = refreshTokens;
        this.tokens = tokens;
        this.outbox = outbox;
        this.reports = reports;
    }

    void revoke(RoutingContext http, TokenInQuestion sent) {
        // A token from /login belongs to no registered client, so holding it is all that can be asked.
        boolean anonymous = ClientAuthentication.isAnonymous(http, sent.client());
        String client = anonymous
                ? Protocol.OWN_CLIENT
                : clients.authenticate(http, sent.client()).client().id();
        String raw = sent.token().required();
        Optional<Supplier<Change>> revocation = refreshTokens
                .read(raw)
                .map(token -> ofRefreshToken(token, client))
                .or(() -> ofAccessToken(raw, client));
        if (revocation.isEmpty() && anonymous && !sent.client().clientId().isGiven()) {
            throw ClientAuthentication.invalidClient();
        }
        if (revocation.isEmpty()) {
            refuseOtherIssuers(raw);
        }
        // Section 2.2: an invalid token is no error, and 503 says that the token may still work.
        if (revocation.isPresent() && !reports.of(http, revocation.get()).inLog()) {
            throw Refusal.LOG_UNAVAILABLE.exception();
        }
    }

    /** Section 2.2.1. Services go on taking such a token, so a 200 would leave the caller sure of what is not so. */
    private void refuseOtherIssuers(String raw) {
        issuers.namedBy(raw.strip()).ifPresent(issuer -> {
            throw new ApiException(
                    400,
                    "unsupported_token_type",
                    "The token is another issuer's. Revoke it there, or at /issuers/" + issuer.id() + "/revocations.");
        });
    }

    /** Section 2.1: the access tokens of the same grant go with it. */
    private Supplier<Change> ofRefreshToken(RefreshToken token, String client) {
        return () -> {
            Change change = revoker.revoke(token, client);
            if (change.error() == ScriptError.OTHER_CLIENT) {
                throw notTheClients(client);
            }
            return change;
        };
    }

    private Optional<Supplier<Change>> ofAccessToken(String raw, String client) {
        try {
            VerifiedToken token = tokens.accessToken(raw);
            if (!token.client().equals(client)) {
                throw notTheClients(client);
            }
            return Optional.of(() -> outbox.revoke(token));
        } catch (RefusedException.Denied e) {
            return Optional.empty();
        }
    }

    private static ApiException notTheClients(String client) {
        return client.equals(Protocol.OWN_CLIENT)
                ? ClientAuthentication.invalidClient()
                : UserGrants.invalidGrant("The token was issued to another client.");
    }
}
