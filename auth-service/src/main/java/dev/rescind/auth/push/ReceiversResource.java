package dev.rescind.auth.push;

import dev.rescind.auth.http.Answers;
import dev.rescind.auth.http.Listing;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;

@Path("/admin/receivers")
@RolesAllowed("admin")
@Tag(name = "Receivers")
public class ReceiversResource {
    private final Receivers receivers;

    ReceiversResource(Receivers receivers) {
        this.receivers = receivers;
    }

    @GET
    @Operation(operationId = "listReceivers", summary = "List the receivers of security events")
    public Listing<ReceiverView> list() {
        return Listing.whole(receivers.all()).map(ReceiverView::of);
    }

    @POST
    @Operation(operationId = "createReceiver", summary = "Register a receiver of security events")
    @APIResponse(responseCode = "201", description = "The new receiver.")
    @APIResponse(responseCode = "409", description = "conflict: the id is taken, or there are too many receivers")
    public RestResponse<ReceiverView> create(ReceiverRequest sent) {
        return Answers.created(ReceiverView.of(receivers.create(sent)));
    }

    @DELETE
    @Path("{id}")
    @Operation(operationId = "deleteReceiver", summary = "Delete a receiver and what is queued for it")
    public void delete(@RestPath String id) {
        receivers.delete(id);
    }
}
