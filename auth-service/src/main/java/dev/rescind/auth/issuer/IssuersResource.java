package dev.rescind.auth.issuer;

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

@Path("/admin/issuers")
@RolesAllowed("admin")
@Tag(name = "Other issuers")
public class IssuersResource {
    private final Issuers issuers;
    private final IssuerChanges changes;
    private final Reports reports;

    IssuersResource(Issuers issuers, IssuerChanges changes, Reports reports) {
        this.issuers = issuers;
        this.changes = changes;
        this.reports = reports;
    }

    @GET
    @Operation(operationId = "listIssuers", summary = "List the other issuers")
    public Listing<IssuerView> list() {
        return Listing.whole(issuers.all()).map(IssuerView::of);
    }

    @GET
    @Path("{id}")
    @Operation(operationId = "getIssuer", summary = "Show another issuer")
    public IssuerView get(@RestPath String id) {
        return IssuerView.of(issuers.get(id));
    }

    @POST
    @Operation(operationId = "createIssuer", summary = "Register an issuer whose tokens Rescind is to revoke")
    @APIResponse(responseCode = "201", description = "The new issuer.")
    @APIResponse(
            responseCode = "409",
            description = "conflict: the id or the URL is taken, or there are too many issuers")
    public RestResponse<IssuerView> create(IssuerRequest sent) {
        Issuer issuer = changes.create(sent);
        return Answers.created("/admin/issuers/" + issuer.id(), IssuerView.of(issuer));
    }

    @PATCH
    @Path("{id}")
    @Operation(
            operationId = "updateIssuer",
            summary = "Replace members of another issuer",
            description =
                    "Changing how a token's ids or its time are read revokes all that the issuer has issued so far.")
    @APIResponse(responseCode = "409", description = "conflict: someone else is changing the issuer")
    public RestResponse<Edited<IssuerView>> update(RoutingContext request, @RestPath String id, IssuerRequest sent) {
        return reports.edited(request, () -> changes.update(id, sent), IssuerView::of);
    }

    @DELETE
    @Path("{id}")
    @OnlyRevokes
    @Operation(
            operationId = "deleteIssuer",
            summary = "Delete an issuer, and revoke its tokens and all that was exchanged for them")
    @APIResponse(responseCode = "409", description = "conflict: someone else is changing the issuer")
    public RestResponse<Report> delete(RoutingContext request, @RestPath String id) {
        return reports.answer(request, () -> changes.delete(id));
    }
}
