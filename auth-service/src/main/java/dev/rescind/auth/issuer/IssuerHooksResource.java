package dev.rescind.auth.issuer;

import dev.rescind.auth.http.Caller;
import dev.rescind.auth.revocation.Report;
import dev.rescind.auth.revocation.Reports;
import dev.rescind.auth.route.OnlyRevokes;
import dev.rescind.auth.session.AdminFactorRule;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.VerifiedToken;
import io.quarkus.security.Authenticated;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;

/** For an admin, or for a client that has the scope {@code revoke:<id>} as its own. */
@Path("/issuers/{id}")
@Authenticated
@Tag(name = "Other issuers")
public class IssuerHooksResource {
    private static final String FORBIDDEN =
            "forbidden: the caller is neither an admin nor a client with the scope revoke:<id>";

    private final Caller caller;
    private final Issuers issuers;
    private final IssuerRevocations revocations;
    private final Reports reports;
    private final AdminFactorRule admins;

    IssuerHooksResource(
            Caller caller, Issuers issuers, IssuerRevocations revocations, Reports reports, AdminFactorRule admins) {
        this.admins = admins;
        this.caller = caller;
        this.issuers = issuers;
        this.revocations = revocations;
        this.reports = reports;
    }

    @POST
    @Path("revocations")
    @OnlyRevokes
    @Operation(
            operationId = "revokeAtIssuer",
            summary = "Revoke another issuer's tokens",
            description = "It does not end the session at that issuer, which can go on issuing new tokens.")
    @APIResponse(responseCode = "403", description = FORBIDDEN)
    public RestResponse<Report> revoke(RoutingContext request, @RestPath String id, RevocationRequest sent) {
        requireRight(id);
        return reports.answer(request, () -> revocations.revoke(id, sent));
    }

    @POST
    @Path("heartbeat")
    @Operation(
            operationId = "sendIssuerHeartbeat",
            summary = "Say that every revocation at the issuer up to now has been delivered")
    @APIResponse(responseCode = "403", description = FORBIDDEN)
    public void heartbeat(@RestPath String id) {
        requireRight(id);
        issuers.heartbeat(id);
    }

    /** A user's token can hold the scope too, if the client asked for it at a login. That gives the user no such right. */
    private void requireRight(String id) {
        VerifiedToken token = caller.token();
        admins.require(token);
        if (!token.roles().contains("admin")
                && !(token.client().equals(token.subject()) && token.scopes().contains("revoke:" + id))) {
            throw Refusal.FORBIDDEN.exception();
        }
    }
}
