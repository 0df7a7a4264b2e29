package dev.rescind.auth.oauth;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.auth.http.ProblemDocument;
import dev.rescind.auth.route.ErrorFormat;
import dev.rescind.auth.route.OAuthEndpoint;
import dev.rescind.auth.route.Routes;
import dev.rescind.common.shared.Json;
import dev.rescind.core.shared.token.Refusal;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.MediaType;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;

/** On a route with {@link OAuthEndpoint}, rewrites a problem document as RFC 6749 section 5.2 has it, and keeps its {@code code}. */
public class OAuthErrors {
    static final Set<String> OF_SECOND_FACTOR = Set.of("otp_required", "invalid_otp");

    private static final Set<String> REGISTERED = Set.of(
            "invalid_request",
            "invalid_client",
            "invalid_grant",
            "unauthorized_client",
            "unsupported_grant_type",
            "invalid_scope",
            "invalid_target",
            "unsupported_token_type");

    private static final Set<String> INVALID_PROOFS = Stream.of(Refusal.values())
            .filter(Refusal::isInvalidProof)
            .map(Refusal::code)
            .collect(Collectors.toUnmodifiableSet());

    private final Routes routes;

    OAuthErrors(Routes routes) {
        this.routes = routes;
    }

    @ServerResponseFilter
    public void rewrite(ContainerResponseContext response, RoutingContext request) {
        ProblemDocument problem = ProblemDocument.in(response).orElse(null);
        if (problem != null
                && routes.errorFormat(request.request().method().name(), request.normalizedPath())
                        == ErrorFormat.OAUTH) {
            String code = problem.code();
            String error = errorFor(code, response.getStatus());
            String description = problem.detail().replaceAll("[^ !#-\\[\\]-~]", "?");
            response.setEntity(
                    Json.write(new OAuthError(error, description, code)).getBytes(UTF_8));
            response.getHeaders().putSingle("Content-Type", MediaType.APPLICATION_JSON);
        }
    }

    private static String errorFor(String code, int status) {
        if (REGISTERED.contains(code)) {
            return code;
        }
        if (code.startsWith("assertion_") || OF_SECOND_FACTOR.contains(code)) {
            return "invalid_grant";
        }
        if (INVALID_PROOFS.contains(code)) {
            return "invalid_dpop_proof";
        }
        return switch (status) {
            case 401 -> "invalid_token";
            case 403 -> "insufficient_scope";
            case 429, 503 -> "temporarily_unavailable";
            default -> "invalid_request";
        };
    }
}
