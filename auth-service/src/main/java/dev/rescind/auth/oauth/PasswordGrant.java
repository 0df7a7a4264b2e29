package dev.rescind.auth.oauth;

import dev.rescind.auth.account.PasswordCheck;
import dev.rescind.auth.account.User;
import dev.rescind.auth.client.ClientFields;
import dev.rescind.auth.http.Addresses;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.session.Renewal;
import dev.rescind.auth.session.Sessions;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;

/** RFC 6749 section 4.3. RFC 9700 section 2.4 forbids it, so a client has it only if an admin lists it. */
@Singleton
final class PasswordGrant implements GrantType {
    private final PasswordCheck passwords;
    private final Sessions sessions;
    private final UserGrants grants;
    private final Addresses addresses;
    private final Audiences audiences;

    PasswordGrant(
            PasswordCheck passwords, Sessions sessions, UserGrants grants, Addresses addresses, Audiences audiences) {
        this.audiences = audiences;
        this.passwords = passwords;
        this.sessions = sessions;
        this.grants = grants;
        this.addresses = addresses;
    }

    @Override
    public String name() {
        return ClientFields.PASSWORD;
    }

    @Override
    public TokenResponse grant(TokenRequest request) {
        List<String> scopes =
                Scopes.askedOf(request.client(), request.parameters().scope());
        List<String> asked =
                audiences.asked(request.client(), request.parameters().targets());
        String address = addresses.of(request.http());
        try {
            User user = passwords.authenticate(
                    request.parameters().username().required(),
                    request.parameters().password().required(),
                    request.parameters().otp(),
                    address);
            Renewal renewal = sessions.start(
                            user, grants.describe(request.client(), scopes, asked, Optional.empty(), address))
                    .orElseThrow(PasswordCheck::invalidCredentials);
            return grants.firstAnswer(request, renewal, asked, "");
        } catch (ApiException e) {
            if (e.problem().status() != 401) {
                throw e;
            }
            // The error is invalid_grant for all of them, and the code tells a client whether to ask for a second
            // factor.
            String code = e.problem().code();
            throw new ApiException(
                    400,
                    OAuthErrors.OF_SECOND_FACTOR.contains(code) ? code : "invalid_grant",
                    e.problem().detail());
        }
    }
}
