package dev.rescind.auth.browser;

import dev.rescind.auth.http.Problems;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.regex.Pattern;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;

/** Shows a problem on a page's route as a page. */
public class PageErrors {
    private static final Pattern PAGE =
            Pattern.compile("/(account|console|refresh/page|oauth/authorize|oauth/logout)(/.*)?");

    private final Pages pages;

    PageErrors(Pages pages) {
        this.pages = pages;
    }

    @ServerExceptionMapper
    public Response detour(Detour detour) {
        return detour.withForm() ? pages.postTo(detour.path()) : pages.goTo(detour.path());
    }

    /** Response filters run from the highest priority down, so this is ahead of the one for OAuth errors. */
    @ServerResponseFilter(priority = Priorities.USER + 1)
    public void render(ContainerResponseContext response, RoutingContext request) {
        Problems.in(response)
                .filter(problem -> PAGE.matcher(request.normalizedPath()).matches())
                .ifPresent(problem -> {
                    Response page = pages.show(
                            "error",
                            Map.of(
                                    "status",
                                    response.getStatus(),
                                    "detail",
                                    problem.path("detail").asText()));
                    response.setEntity(page.getEntity());
                    response.getHeaders().putAll(page.getHeaders());
                });
    }
}
