package dev.rescind.auth.session;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.account.PasswordCheck;
import dev.rescind.auth.account.User;
import dev.rescind.auth.client.ServiceTokens;
import dev.rescind.auth.http.Addresses;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Body;
import dev.rescind.auth.http.SessionCookies;
import dev.rescind.common.shared.Json;
import dev.rescind.consumer.shared.http.Credentials;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Optional;

@Path("/")
@PermitAll
public class LoginResource {
    private final PasswordCheck passwords;
    private final Logins logins;
    private final ServiceTokens services;
    private final SessionCookies cookies;
    private final Addresses addresses;

    LoginResource(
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

    @POST
    @Path("login")
    public ObjectNode logIn(RoutingContext request, byte[] bytes) {
        String apiKey = request.request().getHeader("X-API-Key");
        if (apiKey != null && !apiKey.isBlank()) {
            return services.logIn(apiKey).toJson();
        }
        Body body = Body.of(request, bytes);
        boolean asCookies = body.flag("cookie").orElse(false);
        if (asCookies) {
            // Or another site could log the browser in to an account of its choosing.
            cookies.requireOwnOrigin(request);
        }
        Optional<String> device = body.optionalText("device");
        User user = passwords.authenticate(body.text("email"), body.text("password"), addresses.of(request));
        return logins.deliver(request, logins.start(request, user, device, Json.object(), asCookies), asCookies);
    }

    @POST
    @Path("refresh")
    public ObjectNode refresh(RoutingContext request, byte[] bytes) {
        Body body = Body.of(request, bytes);
        Optional<String> sent = body.optionalText("refresh_token");
        // What came as a cookie goes back as one, out of the reach of scripts.
        boolean asCookies = sent.isEmpty() || body.flag("cookie").orElse(false);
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
