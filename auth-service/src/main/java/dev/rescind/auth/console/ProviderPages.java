package dev.rescind.auth.console;

import dev.rescind.auth.federation.ProviderView;
import dev.rescind.auth.federation.Providers;
import dev.rescind.auth.html.RelativeTimes;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.revocation.FreshnessGuard;
import dev.rescind.auth.revocation.Reports;
import dev.rescind.auth.route.HtmlPage;
import dev.rescind.auth.selfservice.PageFrame;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/console/providers")
@PermitAll
@HtmlPage
public class ProviderPages {
    private static final String PAGE = "/console/providers";

    private final PageFrame frame;
    private final Providers providers;
    private final Reports reports;
    private final FreshnessGuard freshnessGuard;

    ProviderPages(PageFrame frame, Providers providers, Reports reports, FreshnessGuard freshnessGuard) {
        this.frame = frame;
        this.providers = providers;
        this.reports = reports;
        this.freshnessGuard = freshnessGuard;
    }

    @GET
    public Response list(RoutingContext request, @RestQuery @Nullable String type) {
        frame.admin(request);
        return listing(request, 200, ProviderForm.typeOf(type), Map.of(), "");
    }

    @POST
    public Response create(RoutingContext request, ProviderForm form) {
        frame.requireAdminForm(request, form.csrf(), PAGE);
        freshnessGuard.requireFresh();
        String type = ProviderForm.typeOf(form.type().orElse(""));
        try {
            return frame.back(PAGE + "/" + providers.create(form.request(type)).id(), "saved");
        } catch (ApiException e) {
            return listing(
                    request,
                    e.problem().status(),
                    type,
                    form.typed(type),
                    e.problem().detail());
        }
    }

    @GET
    @Path("{id}")
    public Response provider(RoutingContext request, @RestPath String id) {
        frame.admin(request);
        ProviderView provider = ProviderView.of(providers.get(id));
        return page(request, 200, provider, ProviderForm.fieldsOf(provider), "");
    }

    @POST
    @Path("{id}")
    public Response change(RoutingContext request, @RestPath String id, ProviderForm form) {
        frame.requireAdminForm(request, form.csrf(), PAGE + "/" + id);
        ProviderView provider = ProviderView.of(providers.get(id));
        return switch (form.action().required()) {
            case "save" -> save(request, provider, form);
            case "delete" -> frame.back(PAGE, reports.of(request, false, () -> providers.delete(id)), "revoked");
            default -> throw ApiException.invalid("action is unknown.");
        };
    }

    private Response save(RoutingContext request, ProviderView provider, ProviderForm form) {
        try {
            return frame.back(
                    PAGE + "/" + provider.id(),
                    reports.of(
                            request,
                            false,
                            () -> providers
                                    .update(provider.id(), form.request(provider.type()))
                                    .change()),
                    "saved");
        } catch (ApiException e) {
            return page(
                    request,
                    e.problem().status(),
                    provider,
                    form.typed(provider.type()),
                    e.problem().detail());
        }
    }

    private Response listing(
            RoutingContext request, int status, String type, Map<String, String> fields, String error) {
        return frame.show(
                request,
                status,
                "console/providers",
                Map.of(
                        "providers",
                        providers.all().stream()
                                .map(ProviderView::of)
                                .map(RelativeTimes::within)
                                .toList(),
                        "type",
                        type,
                        "fields",
                        fields,
                        "error",
                        error));
    }

    private Response page(
            RoutingContext request, int status, ProviderView provider, Map<String, String> fields, String error) {
        return frame.show(
                request,
                status,
                "console/provider",
                Map.of("provider", RelativeTimes.within(provider), "fields", fields, "error", error));
    }
}
