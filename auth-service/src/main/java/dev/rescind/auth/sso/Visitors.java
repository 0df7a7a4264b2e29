package dev.rescind.auth.sso;

import dev.rescind.auth.account.User;
import dev.rescind.auth.audit.Actor;
import dev.rescind.auth.body.Member;
import dev.rescind.auth.html.PageRedirect;
import dev.rescind.auth.http.SessionCookies;
import dev.rescind.auth.http.Urls;
import dev.rescind.auth.session.Logins;
import dev.rescind.auth.session.SessionAttributes;
import dev.rescind.auth.session.Sessions;
import dev.rescind.auth.session.Visitor;
import dev.rescind.core.shared.token.RefusedException;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Optional;

/** Who is at the browser, by the login cookie alone. The store decides, so pages work while Kafka is away. */
@Singleton
public final class Visitors {
    private static final String FOUND = Visitor.class.getName();

    private final Sessions sessions;
    private final Logins logins;
    private final SessionCookies cookies;
    private final CsrfTokens csrf;

    Visitors(Sessions sessions, Logins logins, SessionCookies cookies, CsrfTokens csrf) {
        this.sessions = sessions;
        this.logins = logins;
        this.cookies = cookies;
        this.csrf = csrf;
    }

    /** Empty if nobody is logged in. A form from another origin, and "cannot tell", are thrown. */
    public Optional<Visitor> find(RoutingContext request) {
        cookies.requireOwnOrigin(request);
        Optional<Visitor> visitor =
                Optional.ofNullable(request.<Visitor>get(FOUND)).or(() -> logins.visitor(request));
        visitor.ifPresent(found -> {
            request.put(FOUND, found);
            Actor.ofUser(found.user().id(), found.isAdmin()).actsIn(request);
        });
        return visitor;
    }

    /** As {@link #find}, for a page whose visit counts as a use of the session. */
    public Optional<Visitor> greet(RoutingContext request) {
        Optional<Visitor> visitor = find(request);
        try {
            visitor.ifPresent(found -> logins.renewAccess(request, found));
        } catch (RefusedException.Undecided e) {
            // A full Redis books no token, and the page is still the way to log out.
            return visitor;
        }
        return visitor;
    }

    /** Sends a browser without a session by way of its refresh cookie and the login page, and then to {@code next}. */
    public Visitor require(RoutingContext request, String next) {
        return greet(request).orElseThrow(() -> new PageRedirect(byRefresh(next, false)));
    }

    /**
     * The sender of a form, whose token is checked. A browser that has only the refresh cookie sends the form again
     * once it has the login cookie. Failing that, it is led to {@code page}.
     */
    public Visitor submitter(RoutingContext request, Member<String> csrfToken, String page) {
        String unchanged = Urls.with(page, "done", "nothing");
        Visitor visitor = find(request)
                .orElseThrow(() -> request.request().getParam("renewed") != null
                        ? new PageRedirect(byRefresh(unchanged, false))
                        : new PageRedirect(
                                Urls.with(
                                        "/refresh/page",
                                        "form",
                                        Urls.with(request.normalizedPath(), "renewed", "true"),
                                        "next",
                                        unchanged),
                                true));
        csrf.require(csrfToken, visitor.session().id());
        return visitor;
    }

    /** Only routes under /refresh get the refresh cookie. If {@code anyway}, a browser without one comes back too. */
    public static String byRefresh(String next, boolean anyway) {
        return Urls.with("/refresh/page", "next", next, "anyway", anyway ? "true" : "");
    }

    /** The same user keeps the session, and with it the grants made under it. Another user's session is ended. */
    public void logIn(RoutingContext request, User user, SessionAttributes attributes) {
        Optional<Visitor> same = find(request)
                .filter(present ->
                        sessions.reauthenticate(user.id(), present.session().id(), attributes));
        if (same.isPresent()) {
            logins.replaceAccess(request, same.get());
        } else {
            logins.deliver(request, logins.start(request, user, Optional.empty(), attributes, true), true);
        }
    }
}
