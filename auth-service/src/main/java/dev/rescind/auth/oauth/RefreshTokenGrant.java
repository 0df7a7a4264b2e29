package dev.rescind.auth.oauth;

import dev.rescind.auth.client.ClientFields;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Text;
import dev.rescind.auth.session.RefreshToken;
import dev.rescind.auth.session.RefreshTokens;
import dev.rescind.auth.session.Renewal;
import dev.rescind.auth.session.Session;
import dev.rescind.auth.session.Sessions;
import jakarta.inject.Singleton;
import java.util.List;

/** RFC 6749 section 6. */
@Singleton
final class RefreshTokenGrant implements GrantType {
    private final Sessions sessions;
    private final RefreshTokens refreshTokens;
    private final UserGrants grants;
    private final Audiences audiences;

    RefreshTokenGrant(Sessions sessions, RefreshTokens refreshTokens, UserGrants grants, Audiences audiences) {
        this.audiences = audiences;
        this.sessions = sessions;
        this.refreshTokens = refreshTokens;
        this.grants = grants;
    }

    @Override
    public String name() {
        return ClientFields.REFRESH_TOKEN;
    }

    @Override
    public TokenResponse grant(TokenRequest request) {
        RefreshToken token = refreshTokens
                .read(request.parameters().refreshToken().required())
                .orElseThrow(RefreshTokenGrant::refused);
        TokenBinding.requireKey(token.boundKey(), request, "refresh token");
        List<String> asked = Text.words(request.parameters().scope().orElse(""));
        if (!asked.isEmpty() || !request.targets().isEmpty()) {
            // Before the token is spent, so that a wrong scope or audience loses nothing.
            sessions.find(token.session())
                    .filter(grant -> grant.client().equals(request.client().id()))
                    .ifPresent(grant -> {
                        request.scopesWithin(UserGrants.scopesOf(grant));
                        audiences.within(
                                grant, request.client(), request.parameters().targets());
                    });
        }
        Renewal renewal = sessions.refresh(token, request.client().id(), "").orElseThrow(RefreshTokenGrant::refused);
        Session grant = renewal.session();
        TokenResponse answer = grants.answer(
                request,
                renewal,
                asked.isEmpty() ? UserGrants.scopesOf(grant) : request.scopesWithin(UserGrants.scopesOf(grant)),
                audiences.within(grant, request.client(), request.parameters().targets()),
                "");
        sessions.answered(renewal);
        return answer;
    }

    private static ApiException refused() {
        return UserGrants.invalidGrant("The refresh token is unknown, spent, expired, revoked or another client's.");
    }
}
