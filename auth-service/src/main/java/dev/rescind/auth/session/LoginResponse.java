package dev.rescind.auth.session;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.rescind.auth.key.IssuedToken;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@JsonInclude(JsonInclude.Include.NON_NULL)
public record LoginResponse(
        @Schema(description = "Absent if it went into a cookie.") @Nullable
        String accessToken,

        String tokenType,
        @Schema(description = "Seconds.") long expiresIn,

        @Schema(description = "Only for an API key whose client has scopes.") @Nullable
        String scope,

        @Schema(description = "Absent if it went into a cookie, and for an API key.") @Nullable
        String refreshToken,

        @Schema(description = "Absent for an API key.") @Nullable
        String sessionId) {
    static LoginResponse ofService(IssuedToken access) {
        return new LoginResponse(access.token(), IssuedToken.BEARER, access.expiresIn(), access.scope(), null, null);
    }

    static LoginResponse inBody(IssuedToken access, Renewal renewal) {
        return new LoginResponse(
                access.token(),
                IssuedToken.BEARER,
                access.expiresIn(),
                access.scope(),
                renewal.refreshToken(),
                renewal.session().id());
    }

    static LoginResponse inCookies(IssuedToken access, Renewal renewal) {
        return new LoginResponse(
                null,
                IssuedToken.BEARER,
                access.expiresIn(),
                access.scope(),
                null,
                renewal.session().id());
    }

    @Override
    public String toString() {
        return "LoginResponse[" + sessionId + "]";
    }
}
