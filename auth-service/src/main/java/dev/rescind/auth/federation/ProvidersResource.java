package dev.rescind.auth.federation;

import dev.rescind.auth.http.Answers;
import dev.rescind.auth.http.Listing;
import dev.rescind.auth.revocation.Edited;
import dev.rescind.auth.revocation.Report;
import dev.rescind.auth.revocation.Reports;
import dev.rescind.auth.route.OnlyRevokes;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;

@Path("/admin/identity-providers")
@RolesAllowed("admin")
@Tag(name = "Identity providers")
public class ProvidersResource {
    private final Providers providers;
    private final Reports reports;

    ProvidersResource(Providers providers, Reports reports) {
        this.providers = providers;
        this.reports = reports;
    }

    @GET
    @Operation(operationId = "listProviders", summary = "List the identity providers")
    public Listing<ProviderView> list() {
        return Listing.whole(providers.all()).map(ProviderView::of);
    }

    @GET
    @Path("{id}")
    @Operation(operationId = "getProvider", summary = "Show an identity provider")
    public ProviderView get(@RestPath String id) {
        return ProviderView.of(providers.get(id));
    }

    @POST
    @Operation(operationId = "createProvider", summary = "Register an OpenID Connect or SAML provider")
    @APIResponse(responseCode = "201", description = "The new provider.")
    @APIResponse(
            responseCode = "409",
            description = "conflict: the id or SAML issuer is taken, or there are too many providers")
    public RestResponse<ProviderView> create(ProviderRequest sent) {
        Provider provider = providers.create(sent);
        return Answers.created("/admin/identity-providers/" + provider.id(), ProviderView.of(provider));
    }

    @PATCH
    @Path("{id}")
    @OnlyRevokes
    @Operation(
            operationId = "updateProvider",
            summary = "Replace members of an identity provider",
            description = "Letting fewer people in ends the provider's sessions.")
    @APIResponse(responseCode = "409", description = "conflict: someone else is changing the provider")
    public RestResponse<Edited<ProviderView>> update(
            RoutingContext request, @RestPath String id, ProviderRequest sent) {
        return reports.edited(request, () -> providers.update(id, sent), ProviderView::of);
    }

    @DELETE
    @Path("{id}")
    @OnlyRevokes
    @Operation(operationId = "deleteProvider", summary = "Delete a provider and end the sessions that began through it")
    public RestResponse<Report> delete(RoutingContext request, @RestPath String id) {
        return reports.answer(request, () -> providers.delete(id));
    }
}
