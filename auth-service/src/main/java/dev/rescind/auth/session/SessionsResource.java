package dev.rescind.auth.session;

import dev.rescind.auth.http.Caller;
import dev.rescind.auth.http.Listing;
import dev.rescind.auth.http.SessionCookies;
import dev.rescind.auth.revocation.Report;
import dev.rescind.auth.revocation.Reports;
import dev.rescind.auth.route.OnlyRevokes;
import dev.rescind.common.shared.Reason;
import dev.rescind.core.shared.token.VerifiedToken;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;

@Path("/sessions")
@Tag(name = "Sessions")
public class SessionsResource {
    private final Sessions sessions;
    private final Reports reports;
    private final Caller caller;
    private final SessionCookies cookies;
    private final SessionRevoker revoker;

    SessionsResource(
            Sessions sessions, Reports reports, Caller caller, SessionCookies cookies, SessionRevoker revoker) {
        this.revoker = revoker;
        this.sessions = sessions;
        this.reports = reports;
        this.caller = caller;
        this.cookies = cookies;
    }

    @GET
    @Operation(operationId = "listSessions", summary = "List the caller's sessions, newest first")
    public Listing<SessionView> list() {
        VerifiedToken token = caller.user();
        return Listing.whole(sessions.of(token.subject())).map(session -> SessionView.of(session, token.session()));
    }

    @DELETE
    @Path("{id}")
    @OnlyRevokes
    @Operation(operationId = "endSession", summary = "End one of the caller's sessions")
    public RestResponse<Report> end(RoutingContext request, @RestPath String id) {
        VerifiedToken token = caller.user();
        Report report = reports.of(
                request,
                () -> revoker.end(token.subject(), id, Reason.SESSION_ENDED).found("session"));
        if (id.equals(token.session())) {
            cookies.clear(request);
        }
        return report.toResponse();
    }
}
