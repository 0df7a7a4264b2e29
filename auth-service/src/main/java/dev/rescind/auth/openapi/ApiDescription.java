package dev.rescind.auth.openapi;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.rescind.auth.route.HtmlPage;
import dev.rescind.auth.route.Route;
import dev.rescind.auth.route.Routes;
import dev.rescind.core.shared.feed.LogPages;
import io.quarkus.smallrye.openapi.OpenApiFilter;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.PathItem;
import org.jboss.jandex.AnnotationTarget;
import org.jboss.jandex.IndexView;

/**
 * SmallRye finds the paths, parameters and summaries. It knows neither the body reader's types nor JSpecify, so this
 * filter supplies the bodies, answers, errors and security, and takes out the pages. It runs in the build, to spare each start.
 */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public class ApiDescription implements OASFilter {
    private final Routes routes;

    public ApiDescription(IndexView index) {
        routes = new Routes(index.getAnnotations(Path.class).stream()
                .filter(path -> path.target().kind() == AnnotationTarget.Kind.CLASS)
                .map(path -> path.target().asClass().name().toString())
                .filter(name -> name.startsWith("dev.rescind.auth."))
                .distinct()
                .sorted()
                .<Class<?>>map(ApiDescription::load)
                .toList());
    }

    private static Class<?> load(String name) {
        try {
            return Class.forName(name, false, ApiDescription.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void filterOpenAPI(OpenAPI document) {
        RecordSchemas schemas = new RecordSchemas();
        ErrorResponses errors = new ErrorResponses(schemas);
        Operations operations = new Operations(schemas, errors);
        for (Route route : routes.all()) {
            PathItem path = document.getPaths().getPathItem(route.path());
            PathItem.HttpMethod method = PathItem.HttpMethod.valueOf(route.httpMethod());
            Operation operation = path == null ? null : path.getOperations().get(method);
            if (path == null || operation == null || route.isFromLibrary()) {
                continue;
            }
            if (!route.declares(HtmlPage.class)) {
                operations.complete(operation, route);
            } else if (path.getOperations().size() == 1) {
                document.getPaths().removePathItem(route.path());
            } else {
                path.setOperation(method, null);
            }
        }
        // META-INF/openapi.yaml describes the library's routes, and refers to this schema and to the usual errors.
        schemas.of(RevocationList.class);
        document.getComponents().schemas(schemas.named()).responses(errors.named());
    }

    private record RevocationList(@JsonUnwrapped LogPages.Page page) {}
}
