package dev.rescind.auth.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.auth.http.SessionCookies;
import dev.rescind.auth.settings.MasterKey;
import dev.rescind.auth.store.Digests;
import dev.rescind.consumer.shared.http.Credentials;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.security.MessageDigest;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The value of the cookie that proves a login to the auth-service's pages: the session's id and a MAC of it. An access
 * token cannot serve, since every resource service sees it, and could trade its ten minutes for a grant of weeks.
 */
@Singleton
final class LoginProofs {
    private static final Pattern SHAPE = Pattern.compile("rsl_([0-9a-f-]{36})\\.[\\w-]{43}");

    private final byte[] key;

    LoginProofs(MasterKey masterKey) {
        key = masterKey.derive("browser logins");
    }

    String of(String session) {
        return "rsl_" + session + "." + Digests.mac(key, session);
    }

    /** The sessions that the request's cookies prove. They may have ended. */
    List<String> sessionsIn(RoutingContext request) {
        return Credentials.cookies(request.request(), SessionCookies.LOGIN).stream()
                .map(SHAPE::matcher)
                .filter(parts -> parts.matches()
                        && MessageDigest.isEqual(
                                of(parts.group(1)).getBytes(UTF_8),
                                parts.group().getBytes(UTF_8)))
                .map(parts -> parts.group(1))
                .toList();
    }
}
