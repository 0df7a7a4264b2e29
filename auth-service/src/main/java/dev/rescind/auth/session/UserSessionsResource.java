package dev.rescind.auth.session;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.account.Users;
import dev.rescind.auth.http.Caller;
import dev.rescind.auth.http.Listing;
import dev.rescind.auth.revocation.Reports;
import dev.rescind.auth.route.OnlyRevokes;
import dev.rescind.common.shared.Reason;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.RestPath;

@Path("/admin/users")
@RolesAllowed("admin")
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
    public Listing<ObjectNode> list(@RestPath String id) {
        return Listing.whole(sessions.of(users.get(id).id()))
                .map(session -> session.toJson(caller.token().session()));
    }

    @DELETE
    @Path("{id}/sessions/{session}")
    @OnlyRevokes
    public Response end(RoutingContext request, @RestPath String id, @RestPath String session) {
        return reports.of(
                        request,
                        () -> revoker.end(id, session, Reason.ADMIN_LOGOUT).found("session"))
                .toResponse();
    }

    @POST
    @Path("{id}/logout")
    @OnlyRevokes
    public Response logOut(RoutingContext request, @RestPath String id) {
        return reports.of(request, () -> revoker.endAll(id, Reason.ADMIN_LOGOUT))
                .toResponse();
    }
}
