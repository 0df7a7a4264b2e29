package dev.rescind.auth.oauth;

import dev.rescind.auth.client.ClientFields;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Text;
import dev.rescind.auth.session.RefreshToken;
import dev.rescind.auth.session.RefreshTokens;
import dev.rescind.auth.session.Renewal;
import dev.rescind.auth.session.Sessions;
import dev.rescind.auth.settings.Envelopes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** RFC 6749 section 4.1.3, with the PKCE check of RFC 7636 section 4.6. */
@Singleton
final class AuthorizationCodeGrant implements GrantType {
    /** {@code dpopKey} is null in a code that the first release sealed. */
    record Code(
            String refreshToken,
            String client,
            String redirectUri,
            String challenge,
            String nonce,
            @Nullable String dpopKey) {}

    private final Envelopes envelopes;
    private final Sessions sessions;
    private final RefreshTokens refreshTokens;
    private final UserGrants grants;
    private final Audiences audiences;

    AuthorizationCodeGrant(
            Envelopes envelopes,
            Sessions sessions,
            RefreshTokens refreshTokens,
            UserGrants grants,
            Audiences audiences) {
        this.audiences = audiences;
        this.envelopes = envelopes;
        this.sessions = sessions;
        this.refreshTokens = refreshTokens;
        this.grants = grants;
    }

    @Override
    public String name() {
        return ClientFields.AUTHORIZATION_CODE;
    }

    @Override
    public TokenResponse grant(TokenRequest request) {
        TokenParameters sent = request.parameters();
        Code code = envelopes
                .open(sent.code().required(), Code.class)
                .filter(found -> found.client().equals(request.client().id()))
                .orElseThrow(
                        () -> UserGrants.invalidGrant("The code is unknown, has expired, or is another client's."));
        // Before the code is spent, so that someone who has only seen it cannot end the grant.
        Pkce.verify(
                code.challenge(),
                sent.codeVerifier(),
                request.proof().isEmpty() || request.client().requirePkce());
        TokenBinding.requireKey(Objects.toString(code.dpopKey(), ""), request, "code");
        if (!sent.redirectUri().orElse("").equals(code.redirectUri())) {
            throw UserGrants.invalidGrant(
                    "redirect_uri is not that of the authorization request: " + Text.cited(code.redirectUri()));
        }
        RefreshToken token = refreshTokens.read(code.refreshToken()).orElseThrow(AuthorizationCodeGrant::spent);
        List<String> asked = request.targets().isEmpty()
                ? List.of()
                : audiences.within(
                        sessions.find(token.session()).orElseThrow(AuthorizationCodeGrant::spent),
                        request.client(),
                        sent.targets());
        Renewal renewal = sessions.redeem(token, code.client(), asked).orElseThrow(AuthorizationCodeGrant::spent);
        TokenResponse answer = grants.firstAnswer(
                request, renewal, audiences.within(renewal.session(), request.client(), sent.targets()), code.nonce());
        // The scopes were asked for in another request, and all of them may have been left out.
        return answer.scope() == null ? answer.withNoScope() : answer;
    }

    private static ApiException spent() {
        return UserGrants.invalidGrant("The code has expired or been used, or its user has logged out.");
    }
}
