package dev.rescind.spring.internal.web;

import dev.rescind.core.shared.engine.RevocationRoutes;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.core.shared.token.VerifiedToken;
import dev.rescind.spring.internal.identity.Authentications;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.web.util.UriUtils;

/** The {@code /tokens/revocation} routes. A filter serves them, so they need no controller and no rule in a chain. */
public final class RevocationApi {
    private static final String PATH = "/tokens/revocation";

    /** {@code path} is as it was sent, less the context path. {@code caller} is null if anonymous. */
    public record Call(
            String method,
            String path,
            Function<String, @Nullable String> query,
            @Nullable Authentication caller) {}

    private final boolean enabled;
    private final RevocationRoutes routes;
    private final TokenRevoker revoker;
    private final Authentications authentications;
    private final ThirdParties thirdParties;
    private final Refusals refusals;

    RevocationApi(
            boolean enabled,
            RevocationRoutes routes,
            TokenRevoker revoker,
            Authentications authentications,
            ThirdParties thirdParties,
            Refusals refusals) {
        this.enabled = enabled;
        this.routes = routes;
        this.revoker = revoker;
        this.authentications = authentications;
        this.thirdParties = thirdParties;
        this.refusals = refusals;
    }

    public static boolean serves(String path) {
        return path.equals(PATH) || (path.startsWith(PATH + "/") && path.lastIndexOf('/') == PATH.length());
    }

    /** Blocks. */
    public Answer answer(Call call, Visit visit) {
        if (!enabled) {
            return Answer.problem(404, "not_found", "Set rescind.revocation-api.enabled to use this route.", Map.of());
        }
        String name = call.path().substring(Math.min(call.path().length(), PATH.length() + 1));
        String method = name.isEmpty() ? "DELETE" : "GET";
        if (!call.method().equals(method)) {
            return Answer.problem(405, "method_not_allowed", "Use " + method + ".", Map.of("Allow", method));
        }
        Authentication caller = call.caller();
        if (caller == null) {
            return refusals.answer(visit.refusal().orElse(Refusal.TOKEN_MISSING), visit);
        }
        try {
            return answer(name, call, caller);
        } catch (RefusedException e) {
            return refusals.answer(e.refusal(), visit);
        } catch (IllegalArgumentException e) {
            return Answer.problem(400, "invalid_request", String.valueOf(e.getMessage()), Map.of());
        }
    }

    private Answer answer(String name, Call call, Authentication caller) {
        VerifiedToken token = authentications.tokenOf(caller).orElseThrow(Refusal.TOKEN_WRONG_ISSUER::exception);
        if (name.isEmpty()) {
            // Giving up a token needs no scope.
            revoker.revoke(token);
            return Answer.text(200, "revoked");
        }
        if (thirdParties.holdsBack(token)) {
            throw Refusal.FORBIDDEN.exception();
        }
        if (name.equals("list")) {
            boolean admin =
                    AuthorityUtils.authorityListToSet(caller.getAuthorities()).contains("ROLE_admin");
            String page = routes.list(
                    token, admin, call.query().apply("cursor"), call.query().apply("limit"));
            return new Answer(200, "application/json", page, Map.of());
        }
        boolean revoked = routes.isRevoked(token, UriUtils.decode(name, StandardCharsets.UTF_8));
        return Answer.text(revoked ? 200 : 404, Boolean.toString(revoked));
    }
}
