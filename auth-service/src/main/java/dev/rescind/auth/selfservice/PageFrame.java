package dev.rescind.auth.selfservice;

import dev.rescind.auth.body.Member;
import dev.rescind.auth.html.PageRedirect;
import dev.rescind.auth.html.Pages;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Urls;
import dev.rescind.auth.revocation.Report;
import dev.rescind.auth.session.AdminFactorRule;
import dev.rescind.auth.session.Visitor;
import dev.rescind.auth.sso.CsrfTokens;
import dev.rescind.auth.sso.Visitors;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** What surrounds every page of a user who is logged in: who they are, the form token and the outcome of the last form. */
@Singleton
public final class PageFrame {
    /** Fixed texts, since the code comes from the URL. */
    private static final Map<String, String> DONE = Map.ofEntries(
            Map.entry("nothing", "The page had been open for a while, so nothing was changed. Please try again."),
            Map.entry("ended", "Logged out. That session no longer works anywhere."),
            Map.entry("password", "Your password is changed, and your other devices are logged out."),
            Map.entry("reset", "Every device and app is logged out. Log in with the new password."),
            Map.entry("mailed", "A link is on its way to your address."),
            Map.entry(
                    "mailed-enough",
                    "Several links have been sent already. Look for them in your mail, also among the spam."),
            Map.entry("totp", "Your other devices and your apps are logged out. From now on, logging in takes a code."),
            Map.entry("totp-removed", "The second factor is removed. Your password alone now logs you in."),
            Map.entry("disconnected", "The app is disconnected, and its access has ended."),
            Map.entry("saved", "The change is saved."),
            Map.entry(
                    "incomplete",
                    "The change is saved. This service has lost some of its records, so a session may have been missed."),
            Map.entry("revoked", "Done. The tokens that depended on it are revoked."),
            Map.entry(
                    "recorded",
                    "The change is saved. It has not reached the services yet, and will as soon as they can be told."));

    private final Pages pages;
    private final CsrfTokens csrf;
    private final Visitors visitors;

    PageFrame(Pages pages, CsrfTokens csrf, Visitors visitors) {
        this.pages = pages;
        this.csrf = csrf;
        this.visitors = visitors;
    }

    public Visitor admin(RoutingContext request) {
        return requireAdmin(visitors.require(request, request.request().uri()));
    }

    /** Checks that a form comes from an admin, and from a page of this service. */
    public void requireAdminForm(RoutingContext request, Member<String> csrfToken, String page) {
        requireAdmin(visitors.submitter(request, csrfToken, page));
    }

    public Response show(RoutingContext request, String template, Map<String, ?> data) {
        return show(request, 200, template, data);
    }

    public Response show(RoutingContext request, int status, String template, Map<String, ?> data) {
        Visitor visitor = visitors.find(request).orElseThrow(() -> new PageRedirect("/account"));
        Map<String, Object> all = new HashMap<>(Map.of(
                "me",
                visitor.user().label(),
                "admin",
                visitor.isAdmin(),
                "csrf",
                csrf.token(visitor.session().id()),
                "notice",
                DONE.getOrDefault(Objects.toString(request.request().getParam("done"), ""), ""),
                "error",
                ""));
        all.putAll(data);
        return pages.show(status, template, all);
    }

    /** After a form, so that reloading does not send it again. */
    public Response back(String page, Report report, String done) {
        return back(page, codeOf(report, done));
    }

    /** The same words, for a page that answers the form itself. */
    static String outcome(Report report, String done) {
        return DONE.getOrDefault(codeOf(report, done), "");
    }

    private static String codeOf(Report report, String done) {
        return report.complete() != null ? "incomplete" : report.inLog() ? done : "recorded";
    }

    public Response back(String page, String done) {
        return pages.goTo(Urls.with(Pages.safeNext(page), "done", done));
    }

    private static Visitor requireAdmin(Visitor visitor) {
        if (visitor.adminWithheld()) {
            throw AdminFactorRule.refusal();
        }
        if (!visitor.isAdmin()) {
            throw new ApiException(403, "forbidden", "The console is for administrators.");
        }
        return visitor;
    }
}
