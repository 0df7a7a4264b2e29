package dev.rescind.auth.sso;

import dev.rescind.auth.html.Pages;
import dev.rescind.auth.http.SessionCookies;
import dev.rescind.auth.http.Urls;
import dev.rescind.auth.route.HtmlPage;
import dev.rescind.auth.session.Logins;
import dev.rescind.auth.session.Renewal;
import dev.rescind.consumer.shared.http.Credentials;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Optional;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Gives the login cookie to a browser that has only the refresh cookie. Another site can cause that too, and gains nothing by it. */
@Path("/refresh/page")
@PermitAll
@HtmlPage
public class RefreshPage {
    private final Logins logins;
    private final SessionCookies cookies;
    private final Pages pages;

    RefreshPage(Logins logins, SessionCookies cookies, Pages pages) {
        this.logins = logins;
        this.cookies = cookies;
        this.pages = pages;
    }

    @GET
    public Response beforePage(
            RoutingContext request, @RestQuery @Nullable String next, @RestQuery @Nullable String anyway) {
        return pages.goTo(renew(request) || anyway != null ? Pages.safeNext(next) : login(request, next));
    }

    /** The form's own route checks its token. */
    @POST
    public Response beforeForm(
            RoutingContext request, @RestQuery @Nullable String form, @RestQuery @Nullable String next) {
        cookies.requireOwnOrigin(request);
        return renew(request) ? pages.postTo(Pages.safeNext(form)) : pages.goTo(login(request, next));
    }

    private boolean renew(RoutingContext request) {
        Optional<Renewal> renewal = logins.refresh(request, offered(request));
        renewal.ifPresent(found -> logins.deliver(request, found, true));
        if (renewal.isEmpty() && !offered(request).isEmpty()) {
            cookies.clear(request);
        }
        return renewal.isPresent();
    }

    private static String login(RoutingContext request, @Nullable String next) {
        return Urls.with(
                "/account/login",
                "next",
                Pages.safeNext(next),
                "ended",
                offered(request).isEmpty() ? "" : "true");
    }

    private static List<String> offered(RoutingContext request) {
        return Credentials.cookies(request.request(), SessionCookies.REFRESH);
    }
}
