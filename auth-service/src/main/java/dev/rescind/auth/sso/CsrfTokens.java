package dev.rescind.auth.sso;

import dev.rescind.auth.body.Member;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.SessionCookies;
import dev.rescind.auth.settings.MasterKey;
import dev.rescind.auth.store.Digests;
import dev.rescind.auth.store.Macs;
import dev.rescind.consumer.shared.http.Credentials;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.stream.Stream;

/**
 * A form's token is a MAC of its session or, before a login, of a cookie. The origin is checked as well.
 * The tokens of quarkus-rest-csrf are tied to no session, and it answers a stale form with an empty 400.
 */
@Singleton
public final class CsrfTokens {
    private static final String COOKIE = "rescind_visitor";
    private static final String PATH = "/account";

    private final Macs macs;
    private final SessionCookies cookies;

    CsrfTokens(MasterKey masterKey, SessionCookies cookies) {
        this.macs = new Macs(masterKey, "forms");
        this.cookies = cookies;
    }

    public String token(String session) {
        return macs.of(session);
    }

    public void require(Member<String> sent, String session) {
        if (!matches(sent, session)) {
            throw stale();
        }
    }

    /** The cookie outlasts the login, since another tab may hold a form too. It opens nothing but these forms. */
    public String visitorToken(RoutingContext request) {
        String visitor = visitors(request).findFirst().orElseGet(() -> Digests.base64(Digests.random(16)));
        cookies.setPassing(request, COOKIE, visitor, PATH, Duration.ofHours(12).toSeconds());
        return token("visitor " + visitor);
    }

    public void requireVisitor(RoutingContext request, Member<String> sent) {
        cookies.requireOwnOrigin(request);
        if (visitors(request).noneMatch(visitor -> matches(sent, "visitor " + visitor))) {
            throw stale();
        }
    }

    private static Stream<String> visitors(RoutingContext request) {
        return Credentials.cookies(request.request(), COOKIE).stream().filter(value -> value.matches("[\\w-]{22}"));
    }

    private boolean matches(Member<String> sent, String subject) {
        return macs.match(subject, sent.orElse(""));
    }

    private static ApiException stale() {
        return new ApiException(
                403, "stale_form", "This form is out of date, and nothing was changed. Please try again.");
    }
}
