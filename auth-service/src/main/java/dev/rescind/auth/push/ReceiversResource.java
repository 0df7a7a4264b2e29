package dev.rescind.auth.push;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.http.Body;
import dev.rescind.auth.http.Listing;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.RestPath;

@Path("/admin/receivers")
@RolesAllowed("admin")
public class ReceiversResource {
    private final Receivers receivers;

    ReceiversResource(Receivers receivers) {
        this.receivers = receivers;
    }

    @GET
    public Listing<ObjectNode> list() {
        return Listing.whole(receivers.all()).map(Receiver::toJson);
    }

    @POST
    public Response create(RoutingContext request, byte[] bytes) {
        return Response.status(201)
                .type(MediaType.APPLICATION_JSON)
                .entity(receivers.create(Body.of(request, bytes)).toJson())
                .build();
    }

    @DELETE
    @Path("{id}")
    public void delete(@RestPath String id) {
        receivers.delete(id);
    }
}
