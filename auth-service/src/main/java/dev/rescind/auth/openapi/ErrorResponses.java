package dev.rescind.auth.openapi;

import dev.rescind.auth.http.ProblemDocument;
import dev.rescind.auth.oauth.OAuthError;
import dev.rescind.auth.route.ErrorFormat;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.eclipse.microprofile.openapi.models.responses.APIResponse;

/** Error answers in a route's format. Those that many routes share are written once, and referred to by name. */
final class ErrorResponses {
    enum Usual {
        BAD_REQUEST("400", "BadRequest", "The body or the query is not valid, and the error names the cause."),
        UNAUTHORIZED("401", "Unauthorized", "The token is missing, expired, revoked or not valid."),
        FORBIDDEN("403", "Forbidden", "The caller may not use this route, or another site sent the cookie."),
        NOT_FOUND("404", "NotFound", "What the path names does not exist."),
        UNAVAILABLE(
                "503",
                "Unavailable",
                "Redis or Kafka is away, or the service is overloaded. Keep the token, and try again."),
        OTHER(
                "default",
                "OtherError",
                "Any other error, such as 406 not_acceptable, 413 body_too_large or 415 unsupported_media_type.");

        final String status;
        private final String component;
        private final String meaning;

        Usual(String status, String component, String meaning) {
            this.status = status;
            this.component = component;
            this.meaning = meaning;
        }
    }

    private final RecordSchemas schemas;
    private final Map<String, APIResponse> named = new TreeMap<>();

    ErrorResponses(RecordSchemas schemas) {
        this.schemas = schemas;
    }

    Map<String, APIResponse> named() {
        return named;
    }

    APIResponse refer(Usual error, ErrorFormat format) {
        String name = (format == ErrorFormat.OAUTH ? "OAuth" : "") + error.component;
        named.computeIfAbsent(name, absent -> describe(error.status, error.meaning, format));
        return OASFactory.createAPIResponse().ref("#/components/responses/" + name);
    }

    APIResponse describe(String status, String meaning, ErrorFormat format) {
        APIResponse response = OASFactory.createAPIResponse()
                .description(meaning)
                .content(
                        format == ErrorFormat.OAUTH
                                ? schemas.content("application/json", OAuthError.class)
                                : schemas.content("application/problem+json", ProblemDocument.class));
        if (status.equals("429") || status.equals("503")) {
            response.addHeader(
                    "Retry-After",
                    OASFactory.createHeader().description("Seconds.").schema(RecordSchemas.typed(SchemaType.INTEGER)));
        }
        return response;
    }
}
