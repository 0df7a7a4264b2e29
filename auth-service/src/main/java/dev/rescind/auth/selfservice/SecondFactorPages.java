package dev.rescind.auth.selfservice;

import dev.rescind.auth.account.PasswordCheck;
import dev.rescind.auth.account.SecondFactors;
import dev.rescind.auth.account.User;
import dev.rescind.auth.body.Member;
import dev.rescind.auth.html.QrCodes;
import dev.rescind.auth.http.Addresses;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.revocation.Edit;
import dev.rescind.auth.revocation.Report;
import dev.rescind.auth.revocation.Reports;
import dev.rescind.auth.route.HtmlPage;
import dev.rescind.auth.session.Logins;
import dev.rescind.auth.session.Visitor;
import dev.rescind.auth.sso.Visitors;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

@Path("/account/totp")
@PermitAll
@HtmlPage
public class SecondFactorPages {
    private static final String PAGE = AccountOverview.PAGE;

    public record FactorForm(
            Member<String> csrf, Member<String> currentPassword, Member<String> secret, Member<String> otp) {}

    private final Visitors visitors;
    private final PageFrame frame;
    private final AccountOverview overview;
    private final SecondFactors factors;
    private final PasswordCheck passwords;
    private final Reports reports;
    private final Addresses addresses;
    private final Logins logins;

    SecondFactorPages(
            Visitors visitors,
            PageFrame frame,
            AccountOverview overview,
            SecondFactors factors,
            PasswordCheck passwords,
            Reports reports,
            Addresses addresses,
            Logins logins) {
        this.visitors = visitors;
        this.frame = frame;
        this.overview = overview;
        this.factors = factors;
        this.passwords = passwords;
        this.reports = reports;
        this.addresses = addresses;
        this.logins = logins;
    }

    @POST
    public Response begin(RoutingContext request, FactorForm form) {
        Visitor visitor = visitors.submitter(request, form.csrf(), PAGE);
        try {
            return scan(request, 200, factors.begin(checked(request, visitor, form)), "");
        } catch (ApiException e) {
            return overview.refuse(request, visitor, e);
        }
    }

    @POST
    @Path("confirm")
    public Response confirm(RoutingContext request, FactorForm form) {
        Visitor visitor = visitors.submitter(request, form.csrf(), PAGE);
        List<String> codes = new ArrayList<>();
        try {
            Report report = reports.of(request, false, () -> {
                Edit<List<String>> made = factors.confirm(
                        visitor.user(), form.otp().required(), visitor.session().id());
                codes.addAll(made.edited());
                return made.change();
            });
            logins.replaceAccess(request, visitor);
            return frame.show(
                    request, "recovery-codes", Map.of("codes", codes, "notice", PageFrame.outcome(report, "totp")));
        } catch (ApiException e) {
            return factors.pending(visitor.user(), form.secret().orElse(""))
                    .map(same -> scan(
                            request, e.problem().status(), same, e.problem().detail()))
                    .orElseGet(() -> overview.refuse(request, visitor, e));
        }
    }

    @POST
    @Path("remove")
    public Response remove(RoutingContext request, FactorForm form) {
        Visitor visitor = visitors.submitter(request, form.csrf(), PAGE);
        try {
            User user = checked(request, visitor, form);
            return frame.back(PAGE, reports.of(request, false, () -> factors.remove(user)), "totp-removed");
        } catch (ApiException e) {
            return overview.refuse(request, visitor, e);
        }
    }

    private User checked(RoutingContext request, Visitor visitor, FactorForm form) {
        return passwords.confirm(visitor.user(), form.currentPassword().required(), addresses.of(request));
    }

    private Response scan(RoutingContext request, int status, SecondFactors.Enrolment enrolment, String error) {
        return frame.show(
                request,
                status,
                "totp",
                Map.of(
                        "secret",
                        enrolment.secret(),
                        "uri",
                        enrolment.uri(),
                        "qr",
                        QrCodes.of(enrolment.uri()),
                        "error",
                        error));
    }
}
