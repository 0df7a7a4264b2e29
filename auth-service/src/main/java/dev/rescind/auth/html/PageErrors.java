package dev.rescind.auth.html;

import dev.rescind.auth.http.ProblemDocument;
import dev.rescind.auth.route.ErrorFormat;
import dev.rescind.auth.route.HtmlPage;
import dev.rescind.auth.route.Routes;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;

/** Shows a problem on a route with {@link HtmlPage} as a page. */
public class PageErrors {

    private final Pages pages;
    private final Routes routes;

    PageErrors(Pages pages, Routes routes) {
        this.pages = pages;
        this.routes = routes;
    }

    @ServerExceptionMapper
    public Response detour(PageRedirect detour) {
        return detour.withForm() ? pages.postTo(detour.path()) : pages.goTo(detour.path());
    }

    /** Response filters run from the highest priority down, so this is ahead of the one for OAuth errors. */
    @ServerResponseFilter(priority = Priorities.USER + 1)
    public void render(ContainerResponseContext response, RoutingContext request) {
        ProblemDocument.in(response)
                .filter(problem -> routes.errorFormat(request.request().method().name(), request.normalizedPath())
                        == ErrorFormat.PAGE)
                .ifPresent(problem -> {
                    Response page =
                            pages.show("error", Map.of("status", response.getStatus(), "detail", problem.detail()));
                    response.setEntity(page.getEntity());
                    response.getHeaders().putAll(page.getHeaders());
                });
    }
}
