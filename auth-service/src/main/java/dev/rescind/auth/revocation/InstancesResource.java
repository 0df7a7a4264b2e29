package dev.rescind.auth.revocation;

import dev.rescind.auth.http.Listing;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

@Path("/admin/instances")
@RolesAllowed("admin")
@Tag(name = "Instances")
public class InstancesResource {
    private final Enforcement enforcement;

    InstancesResource(Enforcement enforcement) {
        this.enforcement = enforcement;
    }

    @GET
    @Operation(operationId = "listInstances", summary = "List the instances that follow the log")
    public Listing<InstanceView> list() {
        return Listing.whole(enforcement.instances());
    }

    @DELETE
    @Path("{service}/{id}")
    @Operation(
            operationId = "signOffInstance",
            summary = "Sign off an instance that is gone",
            description = "Do it only when the process has ended: enforced no longer waits for it.")
    public void forget(@RestPath String service, @RestPath String id) {
        enforcement.forget(service + "/" + id);
    }
}
