package dev.rescind.auth.openapi;

import dev.rescind.auth.openapi.ErrorResponses.Usual;
import dev.rescind.auth.revocation.Edited;
import dev.rescind.auth.revocation.Report;
import dev.rescind.auth.route.OAuthEndpoint;
import dev.rescind.auth.route.PushedEvent;
import dev.rescind.auth.route.Route;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.PermitAll;
import java.io.File;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;
import org.eclipse.microprofile.openapi.models.responses.APIResponse;
import org.eclipse.microprofile.openapi.models.responses.APIResponses;
import org.jboss.resteasy.reactive.RestResponse;

/** The answers of one route: those that follow from its signature, and those that it adds with {@code @APIResponse}. */
final class Responses {
    private final Route route;
    private final RecordSchemas schemas;
    private final ErrorResponses errors;
    private final Type answer;

    Responses(Route route, RecordSchemas schemas, ErrorResponses errors) {
        this.route = route;
        this.schemas = schemas;
        this.errors = errors;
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
        Map<String, APIResponse> byStatus = new TreeMap<>();
        usualErrors(operation).forEach(error -> byStatus.put(error.status, errors.refer(error, route.errorFormat())));
        declared()
                .forEach((status, meaning) -> byStatus.put(
                        status,
                        status.startsWith("2")
                                ? success(meaning)
                                : errors.describe(status, meaning, route.errorFormat())));
        if (route.declares(PushedEvent.class)) {
            byStatus.put(
                    "202", OASFactory.createAPIResponse().description("The event is stored, or asks for nothing."));
            byStatus.put("400", success("The token is refused."));
        } else if (reportsRevocation()) {
            byStatus.put("200", success("Done, and Kafka has whatever was revoked."));
            byStatus.put(
                    "202", success("Done, but only Redis has the revocation yet. It is delivered when Kafka is back."));
        } else if (byStatus.keySet().stream().noneMatch(status -> status.startsWith("2"))) {
            byStatus.put(answer == void.class ? "204" : "200", success("OK"));
        }
        APIResponses responses = OASFactory.createAPIResponses();
        byStatus.forEach(responses::addAPIResponse);
        return responses;
    }

    private Map<String, String> declared() {
        return Stream.of(route.handler()
                        .getAnnotationsByType(org.eclipse.microprofile.openapi.annotations.responses.APIResponse.class))
                .collect(Collectors.toMap(declared -> declared.responseCode(), declared -> declared.description()));
    }

    private APIResponse success(String meaning) {
        APIResponse response = OASFactory.createAPIResponse().description(meaning);
        if (answer == File.class) {
            return response.content(OASFactory.createContent()
                    .addMediaType(
                            "application/octet-stream",
                            OASFactory.createMediaType()
                                    .schema(RecordSchemas.typed(SchemaType.STRING)
                                            .format("binary"))));
        }
        return answer == void.class || answer == Void.class
                ? response
                : response.content(schemas.content("application/json", answer));
    }

    private List<Usual> usualErrors(Operation operation) {
        List<Parameter.In> parameters =
                Objects.requireNonNullElse(operation.getParameters(), List.<Parameter>of()).stream()
                        .map(Parameter::getIn)
                        .toList();
        List<Usual> usual = new ArrayList<>(List.of(Usual.UNAVAILABLE, Usual.OTHER));
        if (operation.getRequestBody() != null || parameters.contains(Parameter.In.QUERY)) {
            usual.add(Usual.BAD_REQUEST);
        }
        if (!route.declares(PermitAll.class)) {
            usual.addAll(List.of(Usual.UNAUTHORIZED, Usual.FORBIDDEN));
        }
        if (parameters.contains(Parameter.In.PATH)) {
            usual.add(Usual.NOT_FOUND);
        }
        return usual;
    }
}
