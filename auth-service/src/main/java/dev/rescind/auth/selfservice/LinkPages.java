package dev.rescind.auth.selfservice;

import dev.rescind.auth.account.MailedLinks;
import dev.rescind.auth.account.Passwords;
import dev.rescind.auth.account.User;
import dev.rescind.auth.body.Member;
import dev.rescind.auth.body.Requests;
import dev.rescind.auth.html.Pages;
import dev.rescind.auth.html.RelativeTimes;
import dev.rescind.auth.http.Addresses;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Text;
import dev.rescind.auth.mail.MailKind;
import dev.rescind.auth.revocation.Report;
import dev.rescind.auth.revocation.Reports;
import dev.rescind.auth.route.HtmlPage;
import dev.rescind.auth.sso.CsrfTokens;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.function.Supplier;

/** The pages of mailed links. Opening one changes nothing, since mail scanners do that; its button spends the link. */
@Path("/account")
@PermitAll
@HtmlPage
public class LinkPages {
    private static final String LOGIN = "/account/login";

    public record LinkForm(
            Member<String> csrf, Member<String> email, Member<String> token, Member<String> newPassword) {}

    private record Outcome(String heading, String text, String button, String path) {}

    private final MailedLinks links;
    private final Pages pages;
    private final CsrfTokens csrf;
    private final Passwords rules;
    private final Reports reports;
    private final Addresses addresses;

    LinkPages(MailedLinks links, Pages pages, CsrfTokens csrf, Passwords rules, Reports reports, Addresses addresses) {
        this.links = links;
        this.pages = pages;
        this.csrf = csrf;
        this.rules = rules;
        this.reports = reports;
        this.addresses = addresses;
    }

    @GET
    @Path("forgot")
    public Response forgotForm(RoutingContext request) {
        return forgot(request, 200, "", "");
    }

    @POST
    @Path("forgot")
    public Response askForReset(RoutingContext request, LinkForm form) {
        try {
            csrf.requireVisitor(request, form.csrf());
            links.askForReset(form.email());
        } catch (ApiException e) {
            return forgot(
                    request,
                    e.problem().status(),
                    form.email().orElse(""),
                    e.problem().detail());
        }
        return show(
                200,
                new Outcome(
                        "Check your mail",
                        "If that address has an account, a link is on its way. If you have asked several times, any of the links works.",
                        "Back to the login",
                        LOGIN));
    }

    @GET
    @Path("reset")
    public Response resetForm(RoutingContext request) {
        return form(request, MailKind.RESET, Requests.fromQuery(LinkForm.class, request), 200, "");
    }

    @POST
    @Path("reset")
    public Response reset(RoutingContext request, LinkForm form) {
        return spend(request, MailKind.RESET, form, () -> {
            Report report = reports.of(
                    request, false, () -> links.reset(form.token(), form.newPassword(), addresses.of(request)));
            return new Outcome("Your password is changed", PageFrame.outcome(report, "reset"), "Log in", LOGIN);
        });
    }

    @GET
    @Path("verify")
    public Response verifyForm(RoutingContext request) {
        return form(request, MailKind.VERIFICATION, Requests.fromQuery(LinkForm.class, request), 200, "");
    }

    @POST
    @Path("verify")
    public Response verify(RoutingContext request, LinkForm form) {
        return spend(request, MailKind.VERIFICATION, form, () -> {
            links.verify(form.token());
            return new Outcome(
                    "Your address is confirmed", "You can close this page.", "Go to your account", "/account");
        });
    }

    private Response spend(RoutingContext request, MailKind kind, LinkForm form, Supplier<Outcome> action) {
        try {
            csrf.requireVisitor(request, form.csrf());
            return show(200, action.get());
        } catch (ApiException e) {
            // By then the change is made, and the link spent.
            if (e.problem().code().equals("store_evicted")) {
                throw e;
            }
            return form(request, kind, form, e.problem().status(), e.problem().detail());
        }
    }

    private Response form(RoutingContext request, MailKind kind, LinkForm sent, int status, String error) {
        links.requireEnabled();
        boolean reset = kind == MailKind.RESET;
        User owner;
        try {
            owner = links.ownerOf(sent.token(), kind);
        } catch (ApiException e) {
            return show(
                    400,
                    new Outcome(
                            "This link no longer works",
                            "It has been used or has expired, or only a part of it was copied.",
                            "Ask for a new link",
                            reset ? "/account/forgot" : "/account"));
        }
        return pages.show(
                status,
                reset ? "reset" : "verify",
                Map.of(
                        "email",
                        owner.email(),
                        "token",
                        sent.token().required(),
                        "error",
                        error,
                        "min_length",
                        rules.minLength(),
                        "csrf",
                        csrf.visitorToken(request)));
    }

    private Response forgot(RoutingContext request, int status, String email, String error) {
        links.requireEnabled();
        return pages.show(
                status,
                "forgot",
                Map.of("email", Text.line(email, 254), "error", error, "csrf", csrf.visitorToken(request)));
    }

    private Response show(int status, Outcome outcome) {
        return pages.show(status, "outcome", RelativeTimes.within(outcome));
    }
}
