package dev.rescind.auth.oauth;

import dev.rescind.auth.body.Member;
import dev.rescind.auth.body.Requests;
import dev.rescind.auth.client.Clients;
import dev.rescind.auth.html.PageRedirect;
import dev.rescind.auth.html.Pages;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.RedirectUris;
import dev.rescind.auth.http.SessionCookies;
import dev.rescind.auth.http.Text;
import dev.rescind.auth.http.Urls;
import dev.rescind.auth.revocation.Change;
import dev.rescind.auth.revocation.Reports;
import dev.rescind.auth.route.HtmlPage;
import dev.rescind.auth.session.SessionRevoker;
import dev.rescind.auth.session.Sessions;
import dev.rescind.auth.session.Visitor;
import dev.rescind.auth.settings.Envelopes;
import dev.rescind.auth.sso.CsrfTokens;
import dev.rescind.auth.sso.Visitors;
import dev.rescind.common.shared.Reason;
import dev.rescind.core.shared.token.VerifiedToken;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** OpenID Connect RP-Initiated Logout 1.0. */
@Path("/oauth/logout")
@PermitAll
@HtmlPage
public class EndSessionResource {
    /**
     * A checked request.
     *
     * @param grant the session that the ID token named
     * @param returnTo includes the state
     * @param logins what the ID token of an app that is still connected depends on; null if release 0.1.0 sealed this
     */
    record LogoutRequest(
            String user,
            String grant,
            String returnTo,
            @Nullable List<String> logins) {}

    public record LogoutParameters(
            Member<String> idTokenHint,
            Member<String> clientId,
            Member<String> postLogoutRedirectUri,
            Member<String> state) {}

    public record ConfirmationForm(String request, Member<String> csrf) {}

    private final OwnTokens tokens;
    private final Clients clients;
    private final Sessions sessions;
    private final Visitors visitors;
    private final Envelopes envelopes;
    private final Reports reports;
    private final SessionCookies cookies;
    private final Pages pages;
    private final CsrfTokens csrf;
    private final SessionRevoker revoker;
    private final Consents consents;

    EndSessionResource(
            OwnTokens tokens,
            Clients clients,
            Sessions sessions,
            Visitors visitors,
            Envelopes envelopes,
            Reports reports,
            SessionCookies cookies,
            Pages pages,
            CsrfTokens csrf,
            SessionRevoker revoker,
            Consents consents) {
        this.consents = consents;
        this.revoker = revoker;
        this.tokens = tokens;
        this.clients = clients;
        this.sessions = sessions;
        this.visitors = visitors;
        this.envelopes = envelopes;
        this.reports = reports;
        this.cookies = cookies;
        this.pages = pages;
        this.csrf = csrf;
    }

    @GET
    public Response begin(RoutingContext http) {
        return proceed(http, checked(Requests.fromQuery(LogoutParameters.class, http)), false);
    }

    @POST
    public Response beginByForm(LogoutParameters form) {
        return pages.goTo(continuation(checked(form)));
    }

    @GET
    @Path("continue")
    public Response resume(RoutingContext http) {
        Continuation query = Requests.fromQuery(Continuation.class, http);
        return proceed(http, open(query.request()), query.renewed().isGiven());
    }

    @POST
    @Path("confirm")
    public Response confirm(RoutingContext http, ConfirmationForm form) {
        LogoutRequest request = open(form.request());
        Visitor visitor = visitors.find(http).orElseThrow(() -> new PageRedirect(continuation(request)));
        csrf.require(form.csrf(), visitor.session().id());
        return finish(http, request, Optional.of(visitor));
    }

    /** Section 2: the user is asked unless the hint belongs to this very session, or any page could log them out. */
    private Response proceed(RoutingContext http, LogoutRequest request, boolean renewed) {
        Optional<Visitor> visitor = visitors.find(http);
        if (visitor.isEmpty() && !renewed) {
            return pages.goTo(Visitors.byRefresh(Urls.with(continuation(request), "renewed", "true"), true));
        }
        if (visitor.isPresent() && !belongsTo(visitor.get().session().id(), request)) {
            return pages.show(
                    "logout",
                    Map.of(
                            "request",
                            seal(request),
                            "csrf",
                            csrf.token(visitor.get().session().id()),
                            "email",
                            visitor.get().user().email()));
        }
        return finish(http, request, visitor);
    }

    /** Many clients revoke their tokens first, and the grant can then no longer say whose it was. */
    private boolean belongsTo(String login, LogoutRequest request) {
        return (request.logins() != null && request.logins().contains(login))
                || sessions.find(request.grant())
                        .filter(grant -> grant.parent().equals(login))
                        .isPresent();
    }

    /** An app that the user or an admin has shut out must not keep the power to log the user out unasked. */
    private boolean isStillConnected(VerifiedToken hint) {
        return clients.find(hint.audiences().get(0))
                .filter(client -> consents.admits(hint.subject(), client))
                .isPresent();
    }

    private Response finish(RoutingContext http, LogoutRequest request, Optional<Visitor> visitor) {
        reports.of(http, false, () -> {
            Change grant = revoker.endHinted(request.user(), request.grant());
            return visitor.map(found -> grant.and(revoker.end(found, Reason.LOGOUT)))
                    .orElse(grant);
        });
        visitor.ifPresent(found -> cookies.clear(http));
        return request.returnTo().isEmpty() ? pages.show("logged-out", Map.of()) : pages.leaveFor(request.returnTo());
    }

    private LogoutRequest checked(LogoutParameters parameters) {
        Optional<VerifiedToken> hint = tokens.idTokenHint(parameters.idTokenHint());
        Optional<String> named = parameters.clientId().optional();
        if (hint.isPresent() && named.isPresent() && !hint.get().audiences().contains(named.get())) {
            throw ApiException.invalid("client_id is not the audience of id_token_hint.");
        }
        // Section 4: a hint whose key has been retired names no client to return to, but the user can still log out.
        String returnTo =
                hint.isEmpty() && named.isEmpty() && parameters.idTokenHint().isGiven()
                        ? ""
                        : parameters.postLogoutRedirectUri().orElse("");
        // Section 3.
        if (!returnTo.isEmpty() && hint.isEmpty() && named.isEmpty()) {
            throw ApiException.invalid(
                    "The app asked to be returned to (post_logout_redirect_uri), and did not say which app it is (client_id or id_token_hint).");
        }
        if (!returnTo.isEmpty()
                && named.or(() -> hint.map(token -> token.audiences().get(0)))
                        .flatMap(clients::find)
                        .filter(client ->
                                !client.disabled() && RedirectUris.isAmong(client.postLogoutRedirectUris(), returnTo))
                        .isEmpty()) {
            throw ApiException.invalid(
                    "The app asked to return to an address that is not registered for it (post_logout_redirect_uri): "
                            + Text.cited(returnTo));
        }
        return new LogoutRequest(
                hint.map(VerifiedToken::subject).orElse(""),
                hint.map(VerifiedToken::session).orElse(""),
                returnTo.isEmpty() ? "" : Urls.with(returnTo, "state", AuthorizationRequest.echoed(parameters.state())),
                hint.filter(this::isStillConnected).map(VerifiedToken::ids).orElse(List.of()));
    }

    private String seal(LogoutRequest request) {
        return envelopes.seal(request, Duration.ofMinutes(30));
    }

    private String continuation(LogoutRequest request) {
        return Urls.with("/oauth/logout/continue", "request", seal(request));
    }

    private LogoutRequest open(String sealed) {
        return envelopes
                .open(sealed, LogoutRequest.class)
                .orElseThrow(() -> ApiException.invalid(
                        "This logout took too long, and nothing was changed. Please start again."));
    }
}
