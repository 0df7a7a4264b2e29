package dev.rescind.auth.selfservice;

import dev.rescind.auth.account.MailedLinks;
import dev.rescind.auth.account.PasswordCheck;
import dev.rescind.auth.account.Passwords;
import dev.rescind.auth.account.SignupRequest;
import dev.rescind.auth.account.Signups;
import dev.rescind.auth.account.User;
import dev.rescind.auth.body.Member;
import dev.rescind.auth.body.Requests;
import dev.rescind.auth.federation.Provider;
import dev.rescind.auth.federation.Providers;
import dev.rescind.auth.html.Pages;
import dev.rescind.auth.http.Addresses;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Text;
import dev.rescind.auth.http.Urls;
import dev.rescind.auth.oauth.AuthorizationRequest;
import dev.rescind.auth.route.HtmlPage;
import dev.rescind.auth.session.SessionAttributes;
import dev.rescind.auth.settings.Envelopes;
import dev.rescind.auth.sso.CsrfTokens;
import dev.rescind.auth.sso.Visitors;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.function.Supplier;

@Path("/account")
@PermitAll
@HtmlPage
public class LoginPages {
    /** The login and sign-up forms, and the query that fills them in. */
    public record LoginForm(
            Member<String> csrf,
            Member<String> email,
            Member<String> password,
            Member<String> otp,
            Member<String> ticket,
            Member<String> next,
            Member<String> ended,
            Member<String> fresh) {}

    private final PasswordCheck passwords;
    private final Passwords rules;
    private final Signups signups;
    private final Visitors visitors;
    private final Addresses addresses;
    private final Pages pages;
    private final CsrfTokens csrf;

    private final Providers providers;
    private final Envelopes envelopes;
    private final MailedLinks links;

    LoginPages(
            Providers providers,
            PasswordCheck passwords,
            Passwords rules,
            Signups signups,
            Visitors visitors,
            Addresses addresses,
            Pages pages,
            CsrfTokens csrf,
            Envelopes envelopes,
            MailedLinks links) {
        this.links = links;
        this.envelopes = envelopes;
        this.passwords = passwords;
        this.rules = rules;
        this.signups = signups;
        this.visitors = visitors;
        this.addresses = addresses;
        this.pages = pages;
        this.csrf = csrf;
        this.providers = providers;
    }

    @GET
    @Path("login")
    public Response loginForm(RoutingContext request) {
        return open(request, "login");
    }

    @POST
    @Path("login")
    public Response logIn(RoutingContext request, LoginForm form) {
        return submit(request, "login", form, () -> {
            PasswordCheck.Verdict verdict = passwords.logIn(
                    form.email().required(), form.password().required(), form.otp(), addresses.of(request));
            return verdict.user()
                    .map(user -> enter(request, user, form))
                    .orElseGet(() -> codeForm(request, 200, form, verdict.ticket(), ""));
        });
    }

    @POST
    @Path("login/code")
    public Response giveCode(RoutingContext request, LoginForm form) {
        String ticket = form.ticket().orElse("");
        try {
            csrf.requireVisitor(request, form.csrf());
            return enter(request, passwords.finish(ticket, form.otp().required(), addresses.of(request)), form);
        } catch (ApiException e) {
            return e.problem().code().equals("login_expired")
                    ? form(request, 400, "login", form, e.problem().detail())
                    : codeForm(request, statusOf(e), form, ticket, e.problem().detail());
        }
    }

    @GET
    @Path("signup")
    public Response signupForm(RoutingContext request) {
        if (!signups.enabled()) {
            throw new ApiException(403, "signup_disabled", "Accounts are made by an administrator here.");
        }
        return open(request, "signup");
    }

    @POST
    @Path("signup")
    public Response signUp(RoutingContext request, LoginForm form) {
        return submit(request, "signup", form, () -> {
            User user = signups.signUp(new SignupRequest(form.email(), form.password()), addresses.of(request));
            links.welcome(user);
            return enter(request, user, form);
        });
    }

    /** A tab that is reloaded after the user has logged in in another goes on to its app. */
    private Response open(RoutingContext request, String template) {
        LoginForm query = Requests.fromQuery(LoginForm.class, request);
        String next = Pages.safeNext(query.next().orElse(""));
        return AuthorizationRequest.resumedBy(next, envelopes)
                        .flatMap(asked ->
                                visitors.find(request).filter(visitor -> asked.isSatisfiedBy(visitor.session())))
                        .isPresent()
                ? pages.goTo(next)
                : form(request, 200, template, query, "");
    }

    private String loginHint(String next) {
        return AuthorizationRequest.resumedBy(next, envelopes)
                .map(AuthorizationRequest::loginHint)
                .orElse("");
    }

    private Response submit(RoutingContext request, String template, LoginForm form, Supplier<Response> action) {
        try {
            csrf.requireVisitor(request, form.csrf());
            return action.get();
        } catch (ApiException e) {
            return form(request, statusOf(e), template, form, e.problem().detail());
        }
    }

    /** A 401 would need a challenge, which no browser should act on. */
    private static int statusOf(ApiException e) {
        return e.problem().status() == 401 ? 400 : e.problem().status();
    }

    private Response enter(RoutingContext request, User user, LoginForm form) {
        visitors.logIn(request, user, SessionAttributes.NONE);
        return pages.goTo(Pages.safeNext(form.next().orElse("")));
    }

    private Response codeForm(RoutingContext request, int status, LoginForm sent, String ticket, String error) {
        return pages.show(
                status,
                "code",
                Map.of(
                        "next",
                        Pages.safeNext(sent.next().orElse("")),
                        "ticket",
                        ticket,
                        "error",
                        error,
                        "csrf",
                        csrf.visitorToken(request)));
    }

    private Response form(RoutingContext request, int status, String template, LoginForm sent, String error) {
        String next = Pages.safeNext(sent.next().orElse(""));
        return pages.show(
                status,
                template,
                Map.of(
                        "next",
                        next,
                        "query",
                        Urls.with("", "next", next),
                        "email",
                        Text.line(sent.email().optional().orElseGet(() -> loginHint(next)), 254),
                        "error",
                        error,
                        "ended",
                        sent.ended().isGiven(),
                        "providers",
                        providers.all().stream()
                                .filter(provider -> provider.is(Provider.OIDC))
                                .map(provider -> Map.of(
                                        "name",
                                        provider.name(),
                                        "link",
                                        Urls.with(
                                                "/account/providers/" + provider.id(),
                                                "next",
                                                next,
                                                "fresh",
                                                sent.fresh().isGiven() ? "true" : "")))
                                .toList(),
                        "signup",
                        signups.enabled(),
                        "mail",
                        links.enabled(),
                        "min_length",
                        rules.minLength(),
                        "csrf",
                        csrf.visitorToken(request)));
    }
}
