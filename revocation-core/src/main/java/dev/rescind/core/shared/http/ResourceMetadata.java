package dev.rescind.core.shared.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.VerificationKey;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a service tells clients of itself, so that they can find its issuer and ask for a token (RFC 9728). */
public final class ResourceMetadata {

    public static final String WELL_KNOWN = "/.well-known/oauth-protected-resource";

    /** It is public, and a client in a browser sends headers of its own, such as {@code MCP-Protocol-Version}. */
    public static final Map<String, String> HEADERS = Map.of(
            "Access-Control-Allow-Origin", "*",
            "Access-Control-Allow-Headers", "*",
            "Cache-Control", "max-age=300");

    private final String url;
    private final String path;
    private final String json;

    /** Throws an {@code IllegalArgumentException} that completes the sentence "the audience ...". */
    public ResourceMetadata(String resource, List<String> issuers, List<String> scopes) {
        WebUrl parts = WebUrl.parse(resource)
                .filter(any -> resource.matches("[!-~&&[^?#\"\\\\]]+"))
                .orElseThrow(
                        () -> new IllegalArgumentException(
                                "must be this service's public URL, in ASCII and without a query, since rescind.resource-metadata.enabled is set"));
        // Section 3.1: the well-known part goes between the host and the path.
        path = WELL_KNOWN + (parts.path().equals("/") ? "" : parts.path());
        url = parts.origin() + path;

        ObjectNode document = Json.object().put("resource", resource).putPOJO("authorization_servers", issuers);
        if (!scopes.isEmpty()) {
            document.putPOJO("scopes_supported", scopes);
        }
        json = Json.write(document.putPOJO("bearer_methods_supported", List.of("header"))
                .putPOJO("dpop_signing_alg_values_supported", VerificationKey.CLIENT_ALGORITHMS));
    }

    String url() {
        return url;
    }

    /** The JSON to answer with, if the request is for it. A preflight gets it too, and ignores it. */
    public Optional<String> answerTo(String method, String requestPath) {
        return requestPath.equals(path) && List.of("GET", "HEAD", "OPTIONS").contains(method)
                ? Optional.of(json)
                : Optional.empty();
    }
}
