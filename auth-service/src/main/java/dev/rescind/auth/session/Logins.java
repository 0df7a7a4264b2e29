package dev.rescind.auth.session;

import dev.rescind.auth.account.PasswordCheck;
import dev.rescind.auth.account.User;
import dev.rescind.auth.http.Addresses;
import dev.rescind.auth.http.Caller;
import dev.rescind.auth.http.SessionCookies;
import dev.rescind.auth.key.IssuedToken;
import dev.rescind.auth.key.Tokens;
import dev.rescind.common.shared.Protocol;
import dev.rescind.common.shared.Reason;
import dev.rescind.consumer.shared.http.Credentials;
import dev.rescind.core.shared.token.VerifiedToken;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Turns a session of the auth-service's own into tokens, in the body or in cookies. */
@Singleton
public final class Logins {
    private final Sessions sessions;
    private final RefreshTokens refreshTokens;
    private final Tokens tokens;
    private final SessionCookies cookies;
    private final Addresses addresses;
    private final LoginProofs proofs;
    private final Caller caller;
    private final SessionRevoker revoker;

    Logins(
            Sessions sessions,
            RefreshTokens refreshTokens,
            Tokens tokens,
            SessionCookies cookies,
            Addresses addresses,
            LoginProofs proofs,
            Caller caller,
            SessionRevoker revoker) {
        this.revoker = revoker;
        this.caller = caller;
        this.proofs = proofs;
        this.sessions = sessions;
        this.refreshTokens = refreshTokens;
        this.tokens = tokens;
        this.cookies = cookies;
        this.addresses = addresses;
    }

    /** A login that goes into cookies replaces the one in that browser. Another user's is ended at once. */
    public Renewal start(
            RoutingContext request,
            User user,
            Optional<String> device,
            SessionAttributes attributes,
            boolean asCookies) {
        NewSession details = NewSession.login(request, device, addresses.of(request), attributes);
        Optional<String> earlier = asCookies ? earlier(request) : Optional.empty();
        earlier.flatMap(sessions::find)
                .filter(session -> !session.user().equals(user.id()))
                .ifPresent(session -> revoker.end(session.user(), session.id(), Reason.LOGOUT));
        return (earlier.isPresent() ? sessions.startAfter(earlier.get(), user, details) : sessions.start(user, details))
                .orElseThrow(PasswordCheck::invalidCredentials);
    }

    /** Empty unless the login cookie proves a live session. */
    public Optional<Visitor> visitor(RoutingContext request) {
        Optional<Visitor> visitor = proofs.sessionsIn(request).stream()
                .flatMap(id -> sessions.visitor(id).stream())
                .findFirst();
        visitor.map(Visitor::session).ifPresent(session -> renewProof(request, session));
        return visitor;
    }

    /** A cookie under the previous master key is replaced, since that key is about to go. */
    private void renewProof(RoutingContext request, Session session) {
        String proof = proofs.of(session.id());
        if (!Credentials.cookies(request.request(), SessionCookies.LOGIN).contains(proof)) {
            cookies.setLogin(request, proof, session.deadline() - Instant.now().getEpochSecond());
        }
    }

    /** Gives the browser a new access cookie if it lacks a good one, so that it stays logged in at the services. */
    public void renewAccess(RoutingContext request, Visitor visitor) {
        String id = visitor.session().id();
        if (caller.find().filter(token -> token.session().equals(id)).isEmpty()) {
            replaceAccess(request, visitor);
        }
    }

    /** For when the session has changed, and its token is to say so. */
    public void replaceAccess(RoutingContext request, Visitor visitor) {
        sessions.renewAccess(visitor.session().id(), addresses.of(request))
                .map(this::accessToken)
                .ifPresent(access -> cookies.setAccess(request, access.token(), access.expiresIn()));
    }

    /**
     * The login that this browser already has. Release 0.1.0 set no login cookie, so its access cookie counts too;
     * that is safe, since the answer is used only to end that login.
     */
    private Optional<String> earlier(RoutingContext request) {
        return proofs.sessionsIn(request).stream()
                .findFirst()
                .or(() -> caller.find()
                        .filter(token -> token.client().equals(Protocol.OWN_CLIENT)
                                && Credentials.of(request.request()).fromCookie())
                        .map(VerifiedToken::session));
    }

    private IssuedToken accessToken(Renewal renewal) {
        return tokens.issue(renewal.grant(tokens.defaultAudience(), List.of()));
    }

    /** Tries each token, since a browser may also send cookies that are left over from earlier logins. */
    public Optional<Renewal> refresh(RoutingContext request, List<String> offered) {
        return offered.stream()
                .flatMap(text -> refreshTokens.read(text).stream())
                // An older copy of the same session's cookie must not count as reuse.
                .sorted(Comparator.comparingLong(RefreshToken::generation).reversed())
                .map(token -> sessions.refresh(token, Protocol.OWN_CLIENT, addresses.of(request)))
                .flatMap(Optional::stream)
                .findFirst();
    }

    public LoginResponse deliver(RoutingContext request, Renewal renewal, boolean asCookies) {
        IssuedToken access = accessToken(renewal);

        if (asCookies) {
            Session session = renewal.session();
            cookies.setAccess(request, access.token(), access.expiresIn());
            cookies.setRefresh(request, renewal.refreshToken(), session.expires() - session.used());
            cookies.setLogin(request, proofs.of(session.id()), session.deadline() - session.used());
        }
        sessions.answered(renewal);
        return asCookies ? LoginResponse.inCookies(access, renewal) : LoginResponse.inBody(access, renewal);
    }
}
