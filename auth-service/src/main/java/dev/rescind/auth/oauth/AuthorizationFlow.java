package dev.rescind.auth.oauth;

import dev.rescind.auth.account.Users;
import dev.rescind.auth.client.Client;
import dev.rescind.auth.client.ClientFields;
import dev.rescind.auth.client.Clients;
import dev.rescind.auth.html.Pages;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.RedirectUris;
import dev.rescind.auth.http.Text;
import dev.rescind.auth.http.Urls;
import dev.rescind.auth.session.Session;
import dev.rescind.auth.session.Sessions;
import dev.rescind.auth.settings.Envelopes;
import dev.rescind.auth.sso.CsrfTokens;
import dev.rescind.auth.sso.Visitors;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** The steps of RFC 6749 section 4.1 that happen in the browser. */
@Singleton
final class AuthorizationFlow {
    private static final Duration REQUEST_LIFETIME = Duration.ofMinutes(30);
    private static final long CODE_SECONDS = 60;

    private final Clients clients;
    private final Users users;
    private final Sessions sessions;
    private final UserGrants grants;
    private final Consents consents;
    private final Envelopes envelopes;
    private final Pages pages;
    private final CsrfTokens csrf;
    private final String issuer;
    private final Audiences audiences;

    AuthorizationFlow(
            Clients clients,
            Users users,
            Sessions sessions,
            UserGrants grants,
            Consents consents,
            Envelopes envelopes,
            Pages pages,
            CsrfTokens csrf,
            CheckedSettings settings,
            Audiences audiences) {
        this.audiences = audiences;
        this.clients = clients;
        this.users = users;
        this.sessions = sessions;
        this.grants = grants;
        this.consents = consents;
        this.envelopes = envelopes;
        this.pages = pages;
        this.csrf = csrf;
        this.issuer = settings.issuer();
    }

    /** Section 4.1.2.1: what fails here is shown to the user, since there is nowhere safe to send it. */
    Client client(String id, String redirectUri) {
        Client client = clients.find(id)
                .filter(found -> !found.disabled())
                .orElseThrow(() -> ApiException.invalid(
                        "The app that sent you here is not registered, or has been disabled (client_id): "
                                + Text.cited(id)));
        if (!RedirectUris.isAmong(client.redirectUris(), redirectUri)) {
            throw ApiException.invalid(
                    "The app that sent you here asked to return to an address that is not registered for it (redirect_uri): "
                            + Text.cited(redirectUri));
        }
        return client;
    }

    boolean isPublic(Client client) {
        return clients.findPublic(client.id()).isPresent();
    }

    AuthorizationRequest open(String sealed) {
        return envelopes
                .open(sealed, AuthorizationRequest.class)
                .orElseThrow(
                        () -> ApiException.invalid("This login took too long. Go back to the app and start again."));
    }

    String continuation(AuthorizationRequest request) {
        return Urls.with("/oauth/authorize/continue", "request", envelopes.seal(request, REQUEST_LIFETIME));
    }

    /** {@code renewed} says that the refresh cookie has been tried. */
    Response proceed(AuthorizationRequest request, Optional<Session> login, boolean renewed, String address) {
        boolean silent = request.prompt().contains("none");
        if (login.isEmpty() && !renewed) {
            return pages.goTo(Visitors.byRefresh(Urls.with(continuation(request), "renewed", "true"), true));
        }
        // OpenID Connect Core section 3.1.2.1.
        if (login.isPresent() && !request.isHinted(login.get())) {
            return refuse(request, "login_required", "Another user is logged in than the one of id_token_hint.");
        }
        if (login.isEmpty() || !request.isSatisfiedBy(login.get())) {
            return silent
                    ? refuse(request, "login_required", "The user must log in.")
                    : pages.goTo(Urls.with(
                            "/account/login",
                            "next",
                            continuation(request),
                            "fresh",
                            request.loginAfter() > 0 ? "true" : ""));
        }
        Client client = client(request.client(), request.redirectUri());
        return request.prompt().contains("consent") || lacksConsent(request, client, login.get())
                ? askForConsent(request, client, login.get())
                : issueCode(request, client, login.get(), address);
    }

    Response consented(AuthorizationRequest request, Session login, String address) {
        if (!request.isSatisfiedBy(login)) {
            return proceed(request, Optional.of(login), true, address);
        }
        Client client = client(request.client(), request.redirectUri());
        // The page may have promised less than the client would get now.
        if (!request.shownFor().isEmpty() && !request.shownFor().equals(grants.tag(client))) {
            return askForConsent(request, client, login);
        }
        consents.give(login.user(), client, request);
        return issueCode(request, client, login, address);
    }

    private boolean lacksConsent(AuthorizationRequest request, Client client, Session login) {
        return !client.firstParty() && !consents.covers(login.user(), client, request);
    }

    private Response askForConsent(AuthorizationRequest request, Client client, Session login) {
        if (request.prompt().contains("none")) {
            return refuse(request, "consent_required", "The user must agree first.");
        }
        // A client that may exchange its token is not held to the audiences that it names.
        boolean bound = !client.grants().contains(ClientFields.TOKEN_EXCHANGE);
        return pages.show(
                "consent",
                Map.of(
                        "app", client.name(),
                        "email", users.get(login.user()).label(),
                        "scopes", request.scopes(),
                        "identity_only", client.identityOnly(),
                        "audiences", bound ? String.join(", ", request.audiences()) : "",
                        "returns_to", RedirectUris.host(request.redirectUri()).orElse("an app on this device"),
                        "request", envelopes.seal(request.shown(grants.tag(client)), REQUEST_LIFETIME),
                        "csrf", csrf.token(login.id())));
    }

    Response refuse(AuthorizationRequest request, String error, String description) {
        return refuse(request.callback(), error, description);
    }

    Response refuse(Callback callback, String error, String description) {
        return callback.send(pages, issuer, "error", error, "error_description", description);
    }

    /** The code holds the first refresh token of a grant that expires unless it is redeemed, so a second use is a reuse. */
    private Response issueCode(AuthorizationRequest request, Client client, Session login, String address) {
        if (!client.grants().contains(ClientFields.AUTHORIZATION_CODE)
                || !request.scopes().stream().allMatch(scope -> Scopes.allows(client, scope))
                || !audiences.allow(client, request.audiences())) {
            return refuse(request, "unauthorized_client", "The client has lost a right since it made this request.");
        }
        return users.find(login.user())
                .flatMap(user -> sessions.startForCode(
                        user,
                        grants.describe(client, request.scopes(), request.audiences(), Optional.of(login), address),
                        CODE_SECONDS,
                        !client.firstParty()))
                .map(grant -> envelopes.seal(
                        new AuthorizationCodeGrant.Code(
                                grant.refreshToken(),
                                client.id(),
                                request.redirectUri(),
                                request.challenge(),
                                request.nonce(),
                                request.dpopKey()),
                        Duration.ofDays(1)))
                .map(code -> request.callback().send(pages, issuer, "code", code))
                .orElseGet(() -> lacksConsent(request, client, login)
                        ? askForConsent(request, client, login)
                        : refuse(request, "login_required", "The user's session has ended."));
    }
}
