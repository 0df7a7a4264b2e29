package dev.rescind.auth.session;

import dev.rescind.auth.http.SessionCookies;
import dev.rescind.auth.settings.MasterKey;
import dev.rescind.auth.store.Macs;
import dev.rescind.consumer.shared.http.Credentials;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The value of the cookie that proves a login to the auth-service's pages: the session's id and a MAC of it. An access
 * token cannot serve, since every resource service sees it, and could trade its ten minutes for a grant of weeks.
 */
@Singleton
final class LoginProofs {
    private static final Pattern SHAPE = Pattern.compile("rsl_([0-9a-f-]{36})\\.([\\w-]{43})");

    private final Macs macs;

    LoginProofs(MasterKey masterKey) {
        macs = new Macs(masterKey, "browser logins");
    }

    String of(String session) {
        return "rsl_" + session + "." + macs.of(session);
    }

    /** The sessions that the request's cookies prove. They may have ended. */
    List<String> sessionsIn(RoutingContext request) {
        return Credentials.cookies(request.request(), SessionCookies.LOGIN).stream()
                .map(SHAPE::matcher)
                .filter(parts -> parts.matches() && macs.match(parts.group(1), parts.group(2)))
                .map(parts -> parts.group(1))
                .toList();
    }
}
