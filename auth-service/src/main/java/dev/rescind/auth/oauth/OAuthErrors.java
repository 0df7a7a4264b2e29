package dev.rescind.auth.oauth;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.http.Problems;
import dev.rescind.common.shared.Json;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.MediaType;
import java.util.Set;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;

/** Under {@code /oauth/}, rewrites a problem document as RFC 6749 section 5.2 has it, and keeps its {@code code}. */
public class OAuthErrors {
    private static final Set<String> REGISTERED = Set.of(
            "invalid_request",
            "invalid_client",
            "invalid_grant",
            "unauthorized_client",
            "unsupported_grant_type",
            "invalid_scope",
            "invalid_target",
            "unsupported_token_type");

    @ServerResponseFilter
    public void rewrite(ContainerResponseContext response, RoutingContext request) {
        JsonNode problem = Problems.in(response).orElse(null);
        if (problem != null && request.normalizedPath().startsWith("/oauth/")) {
            String code = problem.path("code").asText();
            ObjectNode error = Json.object()
                    .put(
                            "error",
                            REGISTERED.contains(code)
                                    ? code
                                    : code.startsWith("assertion_") ? "invalid_grant" : byStatus(response.getStatus()))
                    .put("error_description", problem.path("detail").asText().replaceAll("[^ !#-\\[\\]-~]", "?"))
                    .put("code", code);
            response.setEntity(error.toString().getBytes(UTF_8));
            response.getHeaders().putSingle("Content-Type", MediaType.APPLICATION_JSON);
        }
    }

    private static String byStatus(int status) {
        return switch (status) {
            case 401 -> "invalid_token";
            case 403 -> "insufficient_scope";
            case 429, 503 -> "temporarily_unavailable";
            default -> "invalid_request";
        };
    }
}
