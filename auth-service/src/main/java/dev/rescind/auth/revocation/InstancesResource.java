package dev.rescind.auth.revocation;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.http.Listing;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.RestPath;

@Path("/admin/instances")
@RolesAllowed("admin")
public class InstancesResource {
    private final Enforcement enforcement;

    InstancesResource(Enforcement enforcement) {
        this.enforcement = enforcement;
    }

    @GET
    public Listing<ObjectNode> list() {
        return Listing.whole(enforcement.instances());
    }

    @DELETE
    @Path("{service}/{id}")
    public void forget(@RestPath String service, @RestPath String id) {
        enforcement.forget(service + "/" + id);
    }
}
