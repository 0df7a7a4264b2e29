package dev.rescind.auth.http;

import dev.rescind.auth.settings.AuthSettings;
import dev.rescind.common.shared.Protocol;
import dev.rescind.consumer.shared.http.VertxRequest;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import dev.rescind.consumer.shared.settings.Setting;
import dev.rescind.core.shared.http.OriginRule;
import dev.rescind.core.shared.token.Refusal;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.List;
import java.util.Locale;

/** Sets and clears the three cookies. */
@Singleton
public final class SessionCookies {
    public static final String REFRESH = "rescind_refresh";

    public static final String LOGIN = "rescind_login";

    /** The pages, and the route that can replace the browser's login with another. */
    private static final List<String> LOGIN_ROUTES =
            List.of("/account", "/console", "/oauth/authorize", "/oauth/logout", "/login");

    private static final List<String> REFRESH_ROUTES = List.of("/refresh", "/logout");

    private final String base;
    private final String flags;
    private final String domain;
    private final OriginRule origins;

    SessionCookies(AuthSettings settings, CheckedSettings checked, OriginRule origins) {
        URI issuer = URI.create(checked.issuer());
        boolean plainLoopback = issuer.getScheme().equalsIgnoreCase("http") && Urls.isLoopback(issuer.getHost());
        this.base = issuer.getRawPath();
        this.flags = "; HttpOnly; SameSite=Lax" + (plainLoopback ? "" : "; Secure");
        this.domain = settings.cookie()
                .domain()
                .map(name -> "; Domain=" + covering(name, issuer))
                .orElse("");
        this.origins = origins;
    }

    /** For a request that sets or spends a cookie without being authenticated by {@code rescind_access}. */
    public void requireOwnOrigin(RoutingContext request) {
        if (!origins.permits(new VertxRequest(request.request()))) {
            throw Refusal.FOREIGN_ORIGIN.exception();
        }
    }

    public void setAccess(RoutingContext request, String token, long seconds) {
        write(request, Protocol.ACCESS_COOKIE, token, "/" + domain, seconds);
    }

    public void setRefresh(RoutingContext request, String token, long seconds) {
        REFRESH_ROUTES.forEach(route -> write(request, REFRESH, token, base + route, seconds));
    }

    public void setLogin(RoutingContext request, String proof, long seconds) {
        LOGIN_ROUTES.forEach(route -> write(request, LOGIN, proof, base + route, seconds));
    }

    /** Takes back whatever this answer was going to set. */
    public void withdraw(RoutingContext request) {
        request.response().headers().remove("Set-Cookie");
    }

    public void clear(RoutingContext request) {
        setAccess(request, "", 0);
        setRefresh(request, "", 0);
        setLogin(request, "", 0);
        if (!domain.isEmpty()) {
            // One from before the domain was set.
            write(request, Protocol.ACCESS_COOKIE, "", "/", 0);
        }
    }

    /** Another site's form could otherwise wipe the cookies of a session that lives on. */
    public void clearForOwnOrigin(RoutingContext request) {
        if (origins.permits(new VertxRequest(request.request()))) {
            clear(request);
        }
    }

    /** A cookie that a page needs on the way to a login, for this host alone. Zero seconds clear it. */
    public void setPassing(RoutingContext request, String name, String value, String path, long seconds) {
        write(request, name, value, base + path, seconds);
    }

    /** As a header, since Vert.x keeps one cookie for each name. */
    private void write(RoutingContext request, String name, String value, String path, long seconds) {
        request.response()
                .headers()
                .add("Set-Cookie", name + "=" + value + "; Max-Age=" + seconds + "; Path=" + path + flags);
    }

    private static String covering(String setting, URI issuer) {
        String name = setting.strip().toLowerCase(Locale.ROOT).replaceFirst("^\\.", "");
        if (!("." + issuer.getHost().toLowerCase(Locale.ROOT)).endsWith("." + name)) {
            throw new Setting("rescind.cookie.domain")
                    .wrong("must be the host of rescind.issuer or a parent of it, or browsers drop the cookie");
        }
        return name;
    }
}
