package dev.rescind.auth.session;

import dev.rescind.auth.account.User;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.route.Routes;
import dev.rescind.auth.settings.AuthSettings;
import dev.rescind.consumer.shared.token.TokenPrincipal;
import dev.rescind.core.shared.token.VerifiedToken;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.quarkus.vertx.http.runtime.security.SecurityHandlerPriorities;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import org.eclipse.microprofile.jwt.JsonWebToken;

/**
 * {@code rescind.admin.require-totp}: a login by password alone lacks the role {@code admin}, here and at every service.
 * The user can still log in, and add a second factor. An identity provider decides for its own users.
 */
@Singleton
public final class AdminFactorRule {
    static final String SEVERAL_FACTORS = "mfa";
    static final String FEDERATED = "fed";

    private static final String ADMIN = "admin";
    private static final int AFTER_AUTHENTICATION = SecurityHandlerPriorities.AUTHENTICATION - 1;

    private final boolean required;

    AdminFactorRule(AuthSettings settings) {
        required = settings.admin().requireTotp();
    }

    public static ApiException refusal() {
        return new ApiException(
                403,
                "totp_required",
                "The role admin counts only with a second factor. Add one on the account page, then refresh the token or log in again.");
    }

    /** For a route that looks at the role itself. */
    public void require(VerifiedToken token) {
        if (required && isWeak(token)) {
            throw refusal();
        }
    }

    /** The account as this token may show it. */
    public User limit(User user, VerifiedToken token) {
        return required && !(user.totp() && isStrong(token)) && user.provider().isEmpty()
                ? user.withoutRole(ADMIN)
                : user;
    }

    /** The account as this session may use it. */
    User limit(User user, Session session) {
        return required
                        && !(user.totp() && session.secondFactor())
                        && user.provider().isEmpty()
                ? user.withoutRole(ADMIN)
                : user;
    }

    /** Names the cause at the admin routes, and closes them to a token from before the setting was turned on. */
    void guard(@Observes Filters filters, Routes routes) {
        if (required) {
            filters.register(
                    request -> {
                        if (hasWeakToken(request)
                                && routes.routeIs(
                                        request.request().method().name(),
                                        request.normalizedPath(),
                                        route -> route.declares(RolesAllowed.class))) {
                            request.request().resume();
                            refusal().problem().send(request.response());
                        } else {
                            request.next();
                        }
                    },
                    AFTER_AUTHENTICATION);
        }
    }

    private static boolean hasWeakToken(RoutingContext request) {
        return request.user() instanceof QuarkusHttpUser caller
                && caller.getSecurityIdentity().getPrincipal() instanceof JsonWebToken principal
                && isWeak(TokenPrincipal.behind(principal));
    }

    private static boolean isWeak(VerifiedToken token) {
        return !token.client().equals(token.subject()) && !isStrong(token);
    }

    private static boolean isStrong(VerifiedToken token) {
        return token.claims().get("amr") instanceof List<?> methods
                && (methods.contains(SEVERAL_FACTORS) || methods.contains(FEDERATED));
    }
}
