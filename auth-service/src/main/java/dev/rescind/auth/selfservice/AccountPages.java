package dev.rescind.auth.selfservice;

import dev.rescind.auth.account.PasswordCheck;
import dev.rescind.auth.account.Passwords;
import dev.rescind.auth.account.User;
import dev.rescind.auth.account.Users;
import dev.rescind.auth.body.Member;
import dev.rescind.auth.html.Pages;
import dev.rescind.auth.html.RelativeTimes;
import dev.rescind.auth.http.Addresses;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.SessionCookies;
import dev.rescind.auth.oauth.Consents;
import dev.rescind.auth.revocation.Report;
import dev.rescind.auth.revocation.Reports;
import dev.rescind.auth.route.HtmlPage;
import dev.rescind.auth.session.SessionRevoker;
import dev.rescind.auth.session.Sessions;
import dev.rescind.auth.session.Visitor;
import dev.rescind.auth.sso.Visitors;
import dev.rescind.common.shared.Protocol;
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

@Path("/account")
@PermitAll
@HtmlPage
public class AccountPages {
    private static final String PAGE = "/account";

    public record ButtonForm(Member<String> csrf) {}

    /** A button beside one session or app. */
    public record ItemForm(Member<String> csrf, Member<String> id) {}

    public record PasswordForm(Member<String> csrf, Member<String> currentPassword, Member<String> newPassword) {}

    private final Visitors visitors;
    private final PageFrame frame;
    private final Pages pages;
    private final DeviceRows devices;
    private final Sessions sessions;
    private final Consents consents;
    private final Users users;
    private final PasswordCheck passwords;
    private final Passwords rules;
    private final Reports reports;
    private final SessionCookies cookies;
    private final Addresses addresses;
    private final SessionRevoker revoker;

    AccountPages(
            Visitors visitors,
            PageFrame frame,
            Pages pages,
            DeviceRows devices,
            Sessions sessions,
            Consents consents,
            Users users,
            PasswordCheck passwords,
            Passwords rules,
            Reports reports,
            SessionCookies cookies,
            Addresses addresses,
            SessionRevoker revoker) {
        this.revoker = revoker;
        this.visitors = visitors;
        this.frame = frame;
        this.pages = pages;
        this.devices = devices;
        this.sessions = sessions;
        this.consents = consents;
        this.users = users;
        this.passwords = passwords;
        this.rules = rules;
        this.reports = reports;
        this.cookies = cookies;
        this.addresses = addresses;
    }

    @GET
    public Response show(RoutingContext request) {
        return page(request, visitors.require(request, request.request().uri()), 200, "");
    }

    @POST
    @Path("sessions/end")
    public Response endSession(RoutingContext request, ItemForm form) {
        Visitor visitor = visitors.submitter(request, form.csrf(), PAGE);
        return frame.back(
                PAGE,
                reports.of(
                        request,
                        false,
                        () -> revoker.end(visitor.user().id(), form.id().required(), Reason.SESSION_ENDED)
                                .found("device")),
                "ended");
    }

    @POST
    @Path("apps/disconnect")
    public Response disconnect(RoutingContext request, ItemForm form) {
        Visitor visitor = visitors.submitter(request, form.csrf(), PAGE);
        return frame.back(
                PAGE,
                reports.of(
                        request,
                        false,
                        () -> consents.disconnect(visitor.user().id(), form.id().required())),
                "disconnected");
    }

    @POST
    @Path("password")
    public Response changePassword(RoutingContext request, PasswordForm form) {
        Visitor visitor = visitors.submitter(request, form.csrf(), PAGE);
        try {
            User user = passwords.confirm(visitor.user(), form.currentPassword().required(), addresses.of(request));
            return frame.back(
                    PAGE,
                    reports.of(
                            request,
                            false,
                            () -> users.changePassword(
                                    user,
                                    form.newPassword().required(),
                                    visitor.session().id())),
                    "password");
        } catch (ApiException e) {
            return page(
                    request,
                    visitor,
                    e.problem().status(),
                    e.problem().code().equals("wrong_password")
                            ? "The current password is wrong, so it was not changed."
                            : e.problem().detail());
        }
    }

    @POST
    @Path("logout")
    public Response logOut(RoutingContext request, ButtonForm form) {
        Visitor visitor = visitors.submitter(request, form.csrf(), PAGE);
        reports.of(request, false, () -> revoker.end(visitor, Reason.LOGOUT));
        cookies.clear(request);
        return pages.show("logged-out", Map.of());
    }

    /** The outcome is shown at once and not by a redirect, whose URL anyone could make up. */
    @POST
    @Path("logout/everywhere")
    public Response logOutEverywhere(RoutingContext request, ButtonForm form) {
        Visitor visitor = visitors.submitter(request, form.csrf(), PAGE);
        Report report =
                reports.of(request, true, () -> revoker.endAll(visitor.user().id(), Reason.LOGOUT_EVERYWHERE));
        cookies.clear(request);
        Report.Confirmations instances =
                Objects.requireNonNullElse(report.instances(), new Report.Confirmations(0, List.of()));
        return pages.show(
                "logged-out-everywhere",
                Map.of(
                        "sessions",
                        RelativeTimes.count(report.revoked(), "session"),
                        "state",
                        report.state(),
                        "complete",
                        report.complete() == null,
                        "confirmed",
                        instances.confirmed(),
                        "total",
                        instances.confirmed() + instances.pending().size()));
    }

    private Response page(RoutingContext request, Visitor visitor, int status, String error) {
        return frame.show(
                request,
                status,
                "account",
                Map.of(
                        "devices",
                        devices.describe(
                                sessions.of(visitor.user().id()).stream()
                                        .filter(session -> session.client().equals(Protocol.OWN_CLIENT)),
                                visitor.session().id()),
                        "apps",
                        consents.apps(visitor.user().id()).stream()
                                .map(app -> Map.of(
                                        "id",
                                        app.id(),
                                        "name",
                                        app.name(),
                                        "scopes",
                                        app.scopes(),
                                        "identity_only",
                                        app.identityOnly(),
                                        "active",
                                        app.used() > 0,
                                        "used",
                                        RelativeTimes.of(app.used())))
                                .toList(),
                        "provider",
                        visitor.user().provider(),
                        "min_length",
                        rules.minLength(),
                        "error",
                        error));
    }
}
