package dev.rescind.auth.console;

import dev.rescind.auth.account.SecondFactors;
import dev.rescind.auth.account.User;
import dev.rescind.auth.account.UserFields;
import dev.rescind.auth.account.UserView;
import dev.rescind.auth.account.Users;
import dev.rescind.auth.html.RelativeTimes;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Listing;
import dev.rescind.auth.http.Text;
import dev.rescind.auth.http.Urls;
import dev.rescind.auth.revocation.Report;
import dev.rescind.auth.revocation.Reports;
import dev.rescind.auth.route.HtmlPage;
import dev.rescind.auth.selfservice.DeviceRows;
import dev.rescind.auth.selfservice.PageFrame;
import dev.rescind.auth.session.SessionRevoker;
import dev.rescind.auth.session.Sessions;
import dev.rescind.auth.session.Visitor;
import dev.rescind.common.shared.Reason;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/console")
@PermitAll
@HtmlPage
public class UserPages {
    private static final String PAGES = "/console/users/";

    private final PageFrame frame;
    private final DeviceRows devices;
    private final Users users;
    private final Sessions sessions;
    private final Reports reports;
    private final SessionRevoker revoker;
    private final SecondFactors factors;
    private final AuditRows audit;

    UserPages(
            PageFrame frame,
            DeviceRows devices,
            Users users,
            Sessions sessions,
            Reports reports,
            SessionRevoker revoker,
            SecondFactors factors,
            AuditRows audit) {
        this.factors = factors;
        this.audit = audit;
        this.revoker = revoker;
        this.frame = frame;
        this.devices = devices;
        this.users = users;
        this.sessions = sessions;
        this.reports = reports;
    }

    @GET
    @Path("users")
    public Response search(RoutingContext request, @RestQuery @Nullable String q, @RestQuery @Nullable String cursor) {
        frame.admin(request);
        String query = Text.line(Objects.toString(q, ""), 254);
        Listing<User> found = users.find(query)
                .map(user -> Listing.whole(List.of(user)))
                .orElseGet(() -> users.list(query, cursor, 25));
        String next = found.next();
        return frame.show(
                request,
                "console/users",
                Map.of(
                        "q",
                        query,
                        "users",
                        found.items().stream()
                                .map(user -> RelativeTimes.within(UserView.of(user)))
                                .toList(),
                        "more",
                        next == null ? "" : Urls.with("", "q", query, "cursor", next)));
    }

    @GET
    @Path("users/{id}")
    public Response user(RoutingContext request, @RestPath String id) {
        Visitor admin = frame.admin(request);
        AuditRows.Rows timeline = audit.page(Map.of("user", id), null);
        return frame.show(
                request,
                "console/user",
                Map.of(
                        "user",
                        RelativeTimes.within(UserView.of(users.get(id))),
                        "timeline",
                        timeline.items(),
                        "more",
                        timeline.more().isEmpty() ? "" : Urls.with("", "user", id, "cursor", timeline.more()),
                        "self",
                        id.equals(admin.user().id()),
                        "sessions",
                        devices.describe(
                                sessions.of(id).stream(), admin.session().id())));
    }

    @POST
    @Path("users/{id}")
    public Response change(RoutingContext request, @RestPath String id, ActionForm form) {
        frame.requireAdminForm(request, form.csrf(), PAGES + id);
        String action = form.action().required();
        Report report = reports.of(request, false, () -> switch (action) {
            case "end" ->
                revoker.end(id, form.id().required(), Reason.ADMIN_LOGOUT).found("session");
            case "logout" -> revoker.endAll(id, Reason.ADMIN_LOGOUT);
            case "disable", "enable" ->
                users.update(id, UserFields.withDisabled(action.equals("disable")), Optional.empty())
                        .change();
            case "verify", "unverify" ->
                users.update(id, UserFields.withVerifiedEmail(action.equals("verify")), Optional.empty())
                        .change();
            case "reset-totp" -> factors.reset(id);
            default -> throw ApiException.invalid("action is unknown.");
        });
        return frame.back(
                PAGES + id, report, Set.of("enable", "verify", "unverify").contains(action) ? "saved" : "revoked");
    }
}
