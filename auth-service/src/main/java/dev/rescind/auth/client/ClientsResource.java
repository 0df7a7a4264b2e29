package dev.rescind.auth.client;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.http.Body;
import dev.rescind.auth.http.Listing;
import dev.rescind.auth.revocation.Reports;
import dev.rescind.auth.route.OnlyRevokes;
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
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/admin/clients")
@RolesAllowed("admin")
public class ClientsResource {
    private final Clients clients;
    private final ClientKeys keys;
    private final Reports reports;

    ClientsResource(Clients clients, ClientKeys keys, Reports reports) {
        this.clients = clients;
        this.keys = keys;
        this.reports = reports;
    }

    @GET
    public Listing<ObjectNode> list(@RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        return clients.list(cursor, Listing.limit(limit)).map(Client::record);
    }

    @POST
    public Response create(RoutingContext request, byte[] bytes) {
        Client client = clients.create(Body.of(request, bytes));
        return Response.status(201)
                .header("Location", "/admin/clients/" + client.id())
                .type(MediaType.APPLICATION_JSON)
                .entity(client.record())
                .build();
    }

    @GET
    @Path("{id}")
    public ObjectNode get(@RestPath String id) {
        return clients.get(id)
                .record()
                .putPOJO("keys", keys.of(id).stream().map(StoredKey::toJson).toList());
    }

    @PATCH
    @Path("{id}")
    @OnlyRevokes
    public Response update(RoutingContext request, @RestPath String id, byte[] bytes) {
        return reports.edited(request, () -> clients.update(id, Body.of(request, bytes)), Client::record);
    }

    @DELETE
    @Path("{id}")
    @OnlyRevokes
    public Response delete(RoutingContext request, @RestPath String id) {
        return reports.of(request, () -> clients.delete(id)).toResponse();
    }

    @GET
    @Path("{id}/keys")
    public Listing<ObjectNode> listKeys(@RestPath String id) {
        return Listing.whole(keys.of(clients.get(id).id())).map(StoredKey::toJson);
    }

    @POST
    @Path("{id}/keys")
    public Response addKey(RoutingContext request, @RestPath String id, byte[] bytes) {
        return Response.status(201)
                .type(MediaType.APPLICATION_JSON)
                .entity(keys.add(id, Body.of(request, bytes)))
                .build();
    }

    @DELETE
    @Path("{id}/keys/{key}")
    @OnlyRevokes
    public Response deleteKey(RoutingContext request, @RestPath String id, @RestPath String key) {
        return reports.of(request, () -> keys.delete(id, key)).toResponse();
    }
}
