package dev.rescind.auth.client;

import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.key.Grant;
import dev.rescind.auth.key.IssuedToken;
import dev.rescind.auth.key.Tokens;
import dev.rescind.auth.settings.DailyLimits;
import dev.rescind.auth.settings.Lifetimes;
import dev.rescind.auth.store.Store;
import dev.rescind.common.shared.Json;
import jakarta.inject.Singleton;
import java.util.List;

/** Tokens whose subject is a service. */
@Singleton
public final class ServiceTokens {
    private final ClientKeys keys;
    private final Tokens tokens;
    private final Lifetimes lifetimes;
    private final DailyLimits limits;

    ServiceTokens(ClientKeys keys, Tokens tokens, Lifetimes lifetimes, DailyLimits limits) {
        this.limits = limits;
        this.keys = keys;
        this.tokens = tokens;
        this.lifetimes = lifetimes;
    }

    public IssuedToken logIn(String apiKey) {
        ProvenClient proven = Store.join(keys.useSecret(apiKey))
                .orElseThrow(() -> ApiException.unauthorized(
                        "invalid_api_key", "The API key is unknown, expired or deleted, or its client is disabled."));
        proven.client().requireGrant(ClientFields.CLIENT_CREDENTIALS);
        if (proven.client().dpop() == Dpop.REQUIRED) {
            throw new ApiException(
                    400,
                    "unauthorized_client",
                    "The client's dpop is required, so it gets its tokens from /oauth/token.");
        }
        return issue(proven, tokens.defaultAudience(), proven.client().scopes(), "");
    }

    public IssuedToken issue(ProvenClient proven, List<String> audiences, List<String> scopes, String dpopKey) {
        if (proven.revokedTokens() >= limits.revokedTokensPerClient()) {
            throw ApiException.tooMany(
                    "The client has revoked too many of its tokens in a day; see rescind.limits.revoked-tokens-per-client.",
                    3600);
        }
        Client client = proven.client();
        long expires = Math.min(proven.at() + lifetimes.accessToken(), proven.keyExpires());
        return tokens.issue(new Grant(
                        client.id(),
                        proven.session(),
                        client.id(),
                        audiences,
                        client.roles(),
                        scopes,
                        Json.object(),
                        expires,
                        expires + lifetimes.context())
                .boundTo(dpopKey));
    }
}
