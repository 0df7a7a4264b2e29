package dev.rescind.auth.session;

import dev.rescind.auth.account.Users;
import dev.rescind.auth.http.Caller;
import dev.rescind.auth.http.Listing;
import dev.rescind.auth.revocation.Report;
import dev.rescind.auth.revocation.Reports;
import dev.rescind.auth.route.OnlyRevokes;
import dev.rescind.common.shared.Reason;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;

@Path("/admin/users")
@RolesAllowed("admin")
@Tag(name = "Users")
public class UserSessionsResource {
    private final Users users;
    private final Sessions sessions;
    private final Reports reports;
    private final Caller caller;
    private final SessionRevoker revoker;

    UserSessionsResource(Users users, Sessions sessions, Reports reports, Caller caller, SessionRevoker revoker) {
        this.revoker = revoker;
        this.users = users;
        this.sessions = sessions;
        this.reports = reports;
        this.caller = caller;
    }

    @GET
    @Path("{id}/sessions")
    @Operation(operationId = "listUserSessions", summary = "List a user's sessions, newest first")
    public Listing<SessionView> list(@RestPath String id) {
        return Listing.whole(sessions.of(users.get(id).id()))
                .map(session -> SessionView.of(session, caller.token().session()));
    }

    @DELETE
    @Path("{id}/sessions/{session}")
    @OnlyRevokes
    @Operation(operationId = "endUserSession", summary = "End one of a user's sessions")
    public RestResponse<Report> end(RoutingContext request, @RestPath String id, @RestPath String session) {
        return reports.answer(
                request, () -> revoker.end(id, session, Reason.ADMIN_LOGOUT).found("session"));
    }

    @POST
    @Path("{id}/logout")
    @OnlyRevokes
    @Operation(operationId = "logOutUser", summary = "End every session of a user")
    public RestResponse<Report> logOut(RoutingContext request, @RestPath String id) {
        return reports.answer(request, () -> revoker.endAll(id, Reason.ADMIN_LOGOUT));
    }
}
