package dev.rescind.auth.oauth;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.client.ClientFields;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.session.RefreshToken;
import dev.rescind.auth.session.Renewal;
import dev.rescind.auth.session.Sessions;
import jakarta.inject.Singleton;
import java.util.List;

/** RFC 6749 section 6. */
@Singleton
final class RefreshTokenGrant implements GrantType {
    private final Sessions sessions;
    private final UserGrants grants;
    private final Audiences audiences;

    RefreshTokenGrant(Sessions sessions, UserGrants grants, Audiences audiences) {
        this.audiences = audiences;
        this.sessions = sessions;
        this.grants = grants;
    }

    @Override
    public String name() {
        return ClientFields.REFRESH_TOKEN;
    }

    @Override
    public ObjectNode grant(TokenRequest request) {
        RefreshToken token =
                sessions.read(request.body().text("refresh_token")).orElseThrow(RefreshTokenGrant::refused);
        List<String> asked = request.body().words("scope");
        if (!asked.isEmpty() || !request.targets().isEmpty()) {
            // Before the token is spent, so that a wrong scope or audience loses nothing.
            sessions.find(token.session())
                    .filter(grant -> grant.client().equals(request.client().id()))
                    .ifPresent(grant -> {
                        request.narrowed("scope", UserGrants.scopesOf(grant));
                        audiences.within(grant, request.client(), request.body());
                    });
        }
        Renewal renewal = sessions.refresh(token, request.client().id(), "").orElseThrow(RefreshTokenGrant::refused);
        List<String> granted = UserGrants.scopesOf(renewal.session());
        ObjectNode answer = grants.answer(
                request,
                renewal,
                asked.isEmpty() ? granted : request.narrowed("scope", granted),
                audiences.within(renewal.session(), request.client(), request.body()));
        sessions.answered(renewal);
        return answer;
    }

    private static ApiException refused() {
        return UserGrants.invalidGrant("The refresh token is unknown, spent, expired, revoked or another client's.");
    }
}
