package dev.rescind.auth.selfservice;

import dev.rescind.auth.account.MailedLinks;
import dev.rescind.auth.account.PasswordCheck;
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
import dev.rescind.auth.session.Visitor;
import dev.rescind.auth.sso.Visitors;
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
    private static final String PAGE = AccountOverview.PAGE;

    public record ButtonForm(Member<String> csrf) {}

    /** A button beside one session or app. */
    public record ItemForm(Member<String> csrf, Member<String> id) {}

    public record PasswordForm(Member<String> csrf, Member<String> currentPassword, Member<String> newPassword) {}

    private final Visitors visitors;
    private final PageFrame frame;
    private final Pages pages;
    private final Consents consents;
    private final Users users;
    private final PasswordCheck passwords;
    private final Reports reports;
    private final SessionCookies cookies;
    private final Addresses addresses;
    private final SessionRevoker revoker;
    private final AccountOverview overview;
    private final MailedLinks links;

    AccountPages(
            Visitors visitors,
            PageFrame frame,
            Pages pages,
            Consents consents,
            Users users,
            PasswordCheck passwords,
            Reports reports,
            SessionCookies cookies,
            Addresses addresses,
            SessionRevoker revoker,
            AccountOverview overview,
            MailedLinks links) {
        this.overview = overview;
        this.links = links;
        this.revoker = revoker;
        this.visitors = visitors;
        this.frame = frame;
        this.pages = pages;
        this.consents = consents;
        this.users = users;
        this.passwords = passwords;
        this.reports = reports;
        this.cookies = cookies;
        this.addresses = addresses;
    }

    @GET
    public Response show(RoutingContext request) {
        return overview.show(
                request, visitors.require(request, request.request().uri()));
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
            return overview.refuse(request, visitor, e);
        }
    }

    @POST
    @Path("email/verification")
    public Response askForVerification(RoutingContext request, ButtonForm form) {
        Visitor visitor = visitors.submitter(request, form.csrf(), PAGE);
        return frame.back(PAGE, links.askForVerification(visitor.user()) ? "mailed" : "mailed-enough");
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
}
