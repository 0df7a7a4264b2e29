package dev.rescind.auth.federation;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.http.Body;
import dev.rescind.auth.http.Listing;
import dev.rescind.auth.revocation.Reports;
import dev.rescind.auth.route.OnlyRevokes;
import dev.rescind.common.shared.Protocol;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.RestPath;

@Path("/admin/identity-providers")
@RolesAllowed("admin")
public class ProvidersResource {
    private final Providers providers;
    private final Reports reports;

    ProvidersResource(Providers providers, Reports reports) {
        this.providers = providers;
        this.reports = reports;
    }

    @GET
    public Listing<ObjectNode> list() {
        return Listing.whole(providers.all()).map(Provider::toJson);
    }

    @GET
    @Path("{id}")
    public ObjectNode get(@RestPath String id) {
        return providers.get(id).toJson();
    }

    @POST
    public Response create(RoutingContext request, byte[] bytes) {
        Provider provider = providers.create(Body.of(request, bytes, Protocol.MAX_SAML_BYTES));
        return Response.status(201)
                .header("Location", "/admin/identity-providers/" + provider.id())
                .type(MediaType.APPLICATION_JSON)
                .entity(provider.toJson())
                .build();
    }

    @PATCH
    @Path("{id}")
    @OnlyRevokes
    public Response update(RoutingContext request, @RestPath String id, byte[] bytes) {
        return reports.edited(
                request,
                () -> providers.update(id, Body.of(request, bytes, Protocol.MAX_SAML_BYTES)),
                Provider::toJson);
    }

    @DELETE
    @Path("{id}")
    @OnlyRevokes
    public Response delete(RoutingContext request, @RestPath String id) {
        return reports.of(request, () -> providers.delete(id)).toResponse();
    }
}
