package dev.rescind.auth.session;

import dev.rescind.auth.account.PasswordCheck;
import dev.rescind.auth.account.User;
import dev.rescind.auth.client.ServiceTokens;
import dev.rescind.auth.http.Addresses;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.SessionCookies;
import dev.rescind.consumer.shared.http.Credentials;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;

/** Logs in and refreshes for the API, and decides whether the tokens go into the answer or into cookies. */
@Singleton
final class ApiLogins {
    private final PasswordCheck passwords;
    private final Logins logins;
    private final ServiceTokens services;
    private final SessionCookies cookies;
    private final Addresses addresses;

    ApiLogins(
            PasswordCheck passwords,
            Logins logins,
            ServiceTokens services,
            SessionCookies cookies,
            Addresses addresses) {
        this.passwords = passwords;
        this.logins = logins;
        this.services = services;
        this.cookies = cookies;
        this.addresses = addresses;
    }

    LoginResponse logIn(RoutingContext request, LoginRequest body) {
        String apiKey = request.request().getHeader("X-API-Key");
        if (apiKey != null && !apiKey.isBlank()) {
            return LoginResponse.ofService(services.logIn(apiKey));
        }

        boolean asCookies = body.cookie().orElse(false);
        if (asCookies) {
            // Or another site could log the browser in to an account of its choosing.
            cookies.requireOwnOrigin(request);
        }
        Optional<String> device = body.device().optional();
        User user = passwords.authenticate(
                body.email().required(), body.password().required(), body.otp(), addresses.of(request));
        return logins.deliver(
                request, logins.start(request, user, device, SessionAttributes.NONE, asCookies), asCookies);
    }

    LoginResponse refresh(RoutingContext request, RefreshRequest body) {

        Optional<String> sent = body.refreshToken().optional();
        // What came as a cookie goes back as one, out of the reach of scripts.
        boolean asCookies = sent.isEmpty() || body.cookie().orElse(false);
        List<String> offered =
                sent.map(List::of).orElseGet(() -> Credentials.cookies(request.request(), SessionCookies.REFRESH));
        if (offered.isEmpty()) {
            throw ApiException.unauthorized(
                    "refresh_token_missing", "Send refresh_token in the body, or the rescind_refresh cookie.");
        }
        if (asCookies) {
            cookies.requireOwnOrigin(request);
        }
        Renewal renewal = logins.refresh(request, offered).orElseThrow(() -> {
            if (sent.isEmpty()) {
                cookies.clear(request);
            }
            return ApiException.unauthorized(
                    "invalid_refresh_token", "The refresh token is unknown, spent, expired or revoked.");
        });
        return logins.deliver(request, renewal, asCookies);
    }
}
