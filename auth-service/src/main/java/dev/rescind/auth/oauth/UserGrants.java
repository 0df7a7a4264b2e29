package dev.rescind.auth.oauth;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.client.Client;
import dev.rescind.auth.client.ClientFields;
import dev.rescind.auth.client.Clients;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.key.KeyRing;
import dev.rescind.auth.session.NewSession;
import dev.rescind.auth.session.RefreshTokens;
import dev.rescind.auth.session.Renewal;
import dev.rescind.auth.session.Session;
import dev.rescind.auth.session.SessionAttributes;
import dev.rescind.auth.session.SessionRevoker;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Protocol;
import dev.rescind.common.shared.Reason;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import dev.rescind.core.shared.token.Refusal;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Sessions that a user grants to a client, and the tokens for them. */
@Singleton
public final class UserGrants {
    static final String ID_TOKEN_TYPE = "JWT";

    private final Clients clients;
    private final KeyRing keys;
    private final String issuer;
    private final UserTokens tokens;
    private final SessionRevoker revoker;
    private final RefreshTokens refreshTokens;

    UserGrants(
            Clients clients,
            KeyRing keys,
            CheckedSettings settings,
            UserTokens tokens,
            SessionRevoker revoker,
            RefreshTokens refreshTokens) {
        this.refreshTokens = refreshTokens;
        this.revoker = revoker;
        this.tokens = tokens;
        this.clients = clients;
        this.keys = keys;
        this.issuer = settings.issuer();
    }

    static ApiException invalidGrant(String detail) {
        return new ApiException(400, "invalid_grant", detail);
    }

    static List<String> scopesOf(Session grant) {
        return grant.attributes().grant().scopes();
    }

    /** See {@link Clients#grantTag}. The client may have changed a moment ago, so the caller is told to try again. */
    String tag(Client client) {
        return clients.grantTag(client).orElseThrow(Refusal.STORE_UNAVAILABLE::exception);
    }

    /** False once the client has been disabled, narrowed or replaced. */
    static boolean stands(Session grant, String tag) {
        return grant.attributes().grant().tag().equals(tag);
    }

    /** {@code login} is the browser's session, if the grant is made under one; any {@code audiences} then bind it. */
    public NewSession describe(
            Client client, List<String> scopes, List<String> audiences, Optional<Session> login, String address) {
        SessionAttributes attributes = login.map(Session::attributes)
                .orElse(SessionAttributes.NONE)
                .granting(new SessionAttributes.GrantTerms(
                        scopes,
                        audiences,
                        login.isPresent() ? audiences : List.of(),
                        tag(client),
                        login.map(Session::authenticatedMillis).orElseGet(System::currentTimeMillis) / 1000));
        return new NewSession(client.id(), login.map(Session::id).orElse(null), client.name(), address, attributes);
    }

    /** RFC 6749 section 5.1. No {@code audiences} means the default one. */
    TokenResponse answer(
            TokenRequest request, Renewal renewal, List<String> scopes, List<String> audiences, String nonce) {
        Client client = request.client();
        String tag = clients.grantTag(
                        client, renewal.session().attributes().grant().tag())
                .orElseThrow(Refusal.STORE_UNAVAILABLE::exception);
        if (!stands(renewal.session(), tag)) {
            revoker.end(renewal.user().id(), renewal.session().id(), Reason.RIGHT_REMOVED);
            throw invalidGrant("The client has been disabled or has lost a right since this grant was made.");
        }
        // The login too, so that its logout reaches the token even if the store has lost the grant.
        String login = renewal.session().parent();
        TokenResponse answer = TokenResponse.of(tokens.issue(
                request, renewal.grant(audiences, scopes), login.isEmpty() ? List.of(tag) : List.of(tag, login)));
        if (scopes.contains(Scopes.OPENID)) {
            answer = answer.withIdToken(idToken(client, renewal, scopes, nonce));
        }
        // RFC 9449 section 5: a client with a key of its own is held to that, and may change its DPoP key.
        String key = request.proof().isEmpty() ? request.key() : "";
        return client.grants().contains(ClientFields.REFRESH_TOKEN)
                ? answer.withRefreshToken(refreshTokens.boundTo(key, renewal))
                : answer;
    }

    /** The first answer of a grant. */
    TokenResponse firstAnswer(TokenRequest request, Renewal renewal, List<String> audiences, String nonce) {
        return answer(request, renewal, scopesOf(renewal.session()), audiences, nonce);
    }

    /** OpenID Connect Core section 2 and, for a refresh, section 12.2. */
    private String idToken(Client client, Renewal renewal, List<String> scopes, String nonce) {
        Session grant = renewal.session();
        ObjectNode claims = Json.MAPPER
                .<ObjectNode>valueToTree(UserInfo.of(renewal.user(), scopes, client.firstParty()))
                .put("iss", issuer)
                .put("aud", client.id())
                .put("iat", Instant.now().getEpochSecond())
                .put("exp", renewal.tokenExpires())
                .put("jti", UUID.randomUUID().toString())
                .put("sid", grant.id())
                .put("auth_time", grant.attributes().grant().authTime());
        renewal.methods().forEach(claims.putArray("amr")::add);
        if (!nonce.isEmpty()) {
            claims.put("nonce", nonce);
        }
        // As a logout's hint, it must still name the browser's login once the grant has been revoked.
        if (!grant.parent().isEmpty()) {
            claims.putArray(Protocol.DEPENDS_ON).add(grant.parent());
        }
        return keys.signingKey(renewal.horizon()).sign(ID_TOKEN_TYPE, claims);
    }
}
