package dev.rescind.auth.openapi;

import dev.rescind.auth.http.ProblemDocument;
import dev.rescind.auth.oauth.OAuthError;
import dev.rescind.auth.revocation.Edited;
import dev.rescind.auth.revocation.Report;
import dev.rescind.auth.route.ErrorFormat;
import dev.rescind.auth.route.OAuthEndpoint;
import dev.rescind.auth.route.Route;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.PermitAll;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.media.Content;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;
import org.eclipse.microprofile.openapi.models.responses.APIResponses;
import org.jboss.resteasy.reactive.RestResponse;

/** The answers of one route: those that follow from its signature, and those that it adds with {@code @APIResponse}. */
final class Responses {
    private final Route route;
    private final RecordSchemas schemas;
    private final Type answer;

    Responses(Route route, RecordSchemas schemas) {
        this.route = route;
        this.schemas = schemas;
        Type returned = route.handler().getGenericReturnType();
        answer = returned instanceof ParameterizedType wrapper
                        && Set.of(RestResponse.class, Uni.class).contains(wrapper.getRawType())
                ? wrapper.getActualTypeArguments()[0]
                : returned;
    }

    /** Whether it takes {@code ?wait} and may answer 202. An OAuth endpoint has only the statuses of its standard. */
    boolean reportsRevocation() {
        return !route.declares(OAuthEndpoint.class)
                && (answer == Report.class
                        || (answer instanceof ParameterizedType generic && generic.getRawType() == Edited.class));
    }

    APIResponses describe(Operation operation) {
        Map<String, String> meanings = new TreeMap<>(usualErrors(operation));
        for (APIResponse declared : route.handler().getAnnotationsByType(APIResponse.class)) {
            meanings.put(declared.responseCode(), declared.description());
        }
        if (reportsRevocation()) {
            meanings.put("200", "Done, and Kafka has whatever was revoked.");
            meanings.put("202", "Done, but only Redis has the revocation yet. It is delivered when Kafka is back.");
        } else if (meanings.keySet().stream().noneMatch(status -> status.startsWith("2"))) {
            meanings.put(answer == void.class ? "204" : "200", answer == void.class ? "Done." : "OK");
        }
        APIResponses responses = OASFactory.createAPIResponses();
        meanings.forEach((status, meaning) -> {
            var response = OASFactory.createAPIResponse().description(meaning);
            if (!status.startsWith("2")) {
                boolean oauth = route.errorFormat() == ErrorFormat.OAUTH;
                response.setContent(content(
                        oauth ? "application/json" : "application/problem+json",
                        oauth ? OAuthError.class : ProblemDocument.class));
            } else if (answer != void.class && answer != Void.class) {
                response.setContent(content("application/json", answer));
            }
            if (status.equals("429") || status.equals("503")) {
                response.addHeader(
                        "Retry-After",
                        OASFactory.createHeader()
                                .description("Seconds.")
                                .schema(RecordSchemas.typed(Schema.SchemaType.INTEGER)));
            }
            responses.addAPIResponse(status, response);
        });
        return responses;
    }

    private Map<String, String> usualErrors(Operation operation) {
        List<Parameter.In> parameters =
                Objects.requireNonNullElse(operation.getParameters(), List.<Parameter>of()).stream()
                        .map(Parameter::getIn)
                        .toList();
        Map<String, String> errors = new HashMap<>();
        if (operation.getRequestBody() != null || parameters.contains(Parameter.In.QUERY)) {
            errors.put("400", "The body or the query is not valid, and the error names the cause.");
        }
        if (!route.declares(PermitAll.class)) {
            errors.put("401", "The token is missing, expired, revoked or not valid.");
            errors.put("403", "The caller may not use this route, or another site sent the cookie.");
        }
        if (parameters.contains(Parameter.In.PATH)) {
            errors.put("404", "not_found");
        }
        errors.put("503", "Redis or Kafka is away, or the service is overloaded. Keep the token, and try again.");
        errors.put(
                "default",
                operation.getRequestBody() == null
                        ? "Any other error."
                        : "Any other error, such as 413 body_too_large or 415 unsupported_media_type.");
        return errors;
    }

    private Content content(String mediaType, Type type) {
        return OASFactory.createContent()
                .addMediaType(mediaType, OASFactory.createMediaType().schema(schemas.of(type)));
    }
}
