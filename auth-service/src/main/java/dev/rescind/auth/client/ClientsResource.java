package dev.rescind.auth.client;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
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
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Path("/admin/clients")
@RolesAllowed("admin")
@Tag(name = "Clients")
public class ClientsResource {
    public record ClientWithKeys(@JsonUnwrapped ClientView client, List<KeyView> keys) {}

    private final Clients clients;
    private final ClientKeys keys;
    private final Reports reports;

    ClientsResource(Clients clients, ClientKeys keys, Reports reports) {
        this.clients = clients;
        this.keys = keys;
        this.reports = reports;
    }

    @GET
    @Operation(operationId = "listClients", summary = "List clients, ordered by id")
    public Listing<ClientView> list(@RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        return clients.list(cursor, Listing.limit(limit)).map(ClientView::of);
    }

    @POST
    @Operation(operationId = "createClient", summary = "Register a service or an app")
    @APIResponse(responseCode = "201", description = "The new client.")
    @APIResponse(responseCode = "409", description = "client_exists")
    public RestResponse<ClientView> create(ClientRequest sent) {
        Client client = clients.create(sent);
        return Answers.created("/admin/clients/" + client.id(), ClientView.of(client));
    }

    @GET
    @Path("{id}")
    @Operation(operationId = "getClient", summary = "Show a client and its keys")
    public ClientWithKeys get(@RestPath String id) {
        return new ClientWithKeys(
                ClientView.of(clients.get(id)),
                keys.of(id).stream().map(KeyView::of).toList());
    }

    @PATCH
    @Path("{id}")
    @OnlyRevokes
    @Operation(
            operationId = "updateClient",
            summary = "Replace members of a client",
            description = "Disabling it, or taking a right away, revokes its tokens.")
    @APIResponse(responseCode = "409", description = "conflict: someone else is changing the client")
    public RestResponse<Edited<ClientView>> update(RoutingContext request, @RestPath String id, ClientRequest sent) {
        return reports.edited(request, () -> clients.update(id, sent), ClientView::of);
    }

    @DELETE
    @Path("{id}")
    @OnlyRevokes
    @Operation(operationId = "deleteClient", summary = "Delete a client, and revoke its keys and tokens")
    public RestResponse<Report> delete(RoutingContext request, @RestPath String id) {
        return reports.answer(request, () -> clients.delete(id));
    }

    @GET
    @Path("{id}/keys")
    @Operation(operationId = "listClientKeys", summary = "List a client's keys")
    public Listing<KeyView> listKeys(@RestPath String id) {
        return Listing.whole(keys.of(clients.get(id).id())).map(KeyView::of);
    }

    @POST
    @Path("{id}/keys")
    @Operation(operationId = "addClientKey", summary = "Add a key to a client")
    @APIResponse(responseCode = "201", description = "The new key.")
    @APIResponse(responseCode = "409", description = "too_many_keys")
    @RequestBody(required = false)
    public RestResponse<NewKey> addKey(@RestPath String id, KeyRequest sent) {
        return Answers.created(keys.add(id, sent));
    }

    @DELETE
    @Path("{id}/keys/{key}")
    @OnlyRevokes
    @Operation(operationId = "deleteClientKey", summary = "Delete a key and revoke its tokens")
    public RestResponse<Report> deleteKey(RoutingContext request, @RestPath String id, @RestPath String key) {
        return reports.answer(request, () -> keys.delete(id, key));
    }
}
