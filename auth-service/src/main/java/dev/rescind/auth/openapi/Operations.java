package dev.rescind.auth.openapi;

import dev.rescind.auth.route.OAuthEndpoint;
import dev.rescind.auth.route.PushedEvent;
import dev.rescind.auth.route.Route;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.media.Content;
import org.eclipse.microprofile.openapi.models.media.MediaType;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;

/** Describes what one route takes: its body, its usual parameters and its credentials. */
final class Operations {
    private static final String JSON = "application/json";
    private static final String FORM = "application/x-www-form-urlencoded";

    private final RecordSchemas schemas;
    private final ErrorResponses errors;

    Operations(RecordSchemas schemas, ErrorResponses errors) {
        this.schemas = schemas;
        this.errors = errors;
    }

    void complete(Operation operation, Route route) {
        Optional<Class<?>> body = Stream.of(route.handler().getParameterTypes())
                .filter(Class::isRecord)
                .findFirst();
        operation.setRequestBody(body.map(type -> OASFactory.createRequestBody()
                        .required(route.annotation(RequestBody.class)
                                .map(RequestBody::required)
                                .orElse(true))
                        .content(content(type, route)))
                .orElse(null));
        if (route.declares(PushedEvent.class)) {
            MediaType token = OASFactory.createMediaType()
                    .schema(schemas.of(String.class))
                    .example("a JWT that the issuer signed");
            operation.setRequestBody(OASFactory.createRequestBody()
                    .required(true)
                    .content(OASFactory.createContent().addMediaType("application/secevent+jwt", token)));
        }
        Responses responses = new Responses(route, schemas, errors);
        orderPathParameters(operation, route);
        describePaging(operation);
        if (responses.reportsRevocation()) {
            operation.addParameter(OASFactory.createParameter()
                    .name("wait")
                    .in(Parameter.In.QUERY)
                    .description("With enforced, the answer waits until no instance accepts the tokens.")
                    .schema(RecordSchemas.typed(Schema.SchemaType.STRING)
                            .enumeration(List.of("published", "enforced"))));
        }
        operation.setResponses(responses.describe(operation));
        if (!route.declares(PermitAll.class)) {
            requireToken(operation, route);
        } else if (operation.getSecurity() == null) {
            operation.setSecurity(List.of(OASFactory.createSecurityRequirement()));
        }
    }

    /** SmallRye sorts them by name, and a generated client would take them in that order. */
    private static void orderPathParameters(Operation operation, Route route) {
        if (operation.getParameters() != null) {
            operation.setParameters(operation.getParameters().stream()
                    .sorted(Comparator.comparingInt(parameter -> route.path().indexOf("{" + parameter.getName() + "}")))
                    .collect(Collectors.toCollection(ArrayList::new)));
        }
    }

    /** Either format is read everywhere. This names the one that the route's standard does, or else JSON. */
    private Content content(Class<?> body, Route route) {
        Optional<Schema> form = route.declares(OAuthEndpoint.class) ? schemas.ofForm(body) : Optional.empty();
        MediaType media = OASFactory.createMediaType().schema(form.orElseGet(() -> schemas.of(body)));
        RecordSchemas.examples(body).stream().findFirst().ifPresent(media::setExample);
        return OASFactory.createContent().addMediaType(form.isPresent() ? FORM : JSON, media);
    }

    /** The routes take limit as text, since Quarkus answers a number that it cannot parse with 404. */
    private static void describePaging(Operation operation) {
        for (Parameter parameter : Objects.requireNonNullElse(operation.getParameters(), List.<Parameter>of())) {
            if (parameter.getName().equals("cursor")) {
                parameter.setDescription("The next of the page before.");
            } else if (parameter.getName().equals("limit")) {
                parameter
                        .description("The most items on a page: 50 by default, and never more than 200.")
                        .schema(RecordSchemas.typed(Schema.SchemaType.INTEGER).minimum(BigDecimal.ONE));
            }
        }
    }

    private static void requireToken(Operation operation, Route route) {
        List<String> roles = route.annotation(RolesAllowed.class)
                .map(allowed -> List.of(allowed.value()))
                .orElse(List.of());
        operation.setSecurity(Stream.of("accessToken", "accessCookie")
                .map(scheme -> OASFactory.createSecurityRequirement().addScheme(scheme, roles))
                .toList());
    }
}
