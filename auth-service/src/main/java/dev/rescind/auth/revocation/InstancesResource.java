package dev.rescind.auth.revocation;

import dev.rescind.auth.http.Listing;
import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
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
    private static final Script<ChangeResult> NOTE = Script.of("audit/note", ChangeResult.class);

    private final Enforcement enforcement;
    private final Outbox outbox;

    InstancesResource(Enforcement enforcement, Outbox outbox) {
        this.outbox = outbox;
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
        String instance = service + "/" + id;
        enforcement.forget(instance);
        outbox.apply(
                NOTE, Shards.GLOBAL, Args.of("action", "instance.signed_off").and("target", instance));
    }
}
