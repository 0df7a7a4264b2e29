package dev.rescind.auth.http;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpVersion;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.impl.RoutingContextInternal;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Spares the two routes that services call most some work of Quarkus's. Neither step changes an answer. */
@Singleton
final class BusyRoutes {
    private static final String TOKEN = "/oauth/token";
    private static final String INTROSPECTION = "/oauth/introspect";

    /** Quarkus's own priority for authentication. Of equal ones, the application's filter runs later. */
    private static final int AFTER_AUTHENTICATION = 200;

    private static final int LAST = 1;

    /** In digits of Content-Length, so under 10 kB. A longer body is left to the worker. */
    private static final int SMALL_BODY_DIGITS = 4;

    void register(@Observes Filters filters) {
        filters.register(BusyRoutes::skipPathTemplate, AFTER_AUTHENTICATION);
        filters.register(BusyRoutes::readSmallBody, LAST);
    }

    /**
     * Wherever it finds this handler, Quarkus builds its table of all routes anew, to label the metrics of a failed
     * authentication. These routes authenticate their callers themselves.
     */
    private static void skipPathTemplate(RoutingContext http) {
        String path = http.normalizedPath();
        if (path.equals(TOKEN) || path.equals(INTROSPECTION)) {
            http.remove(QuarkusHttpUser.AUTH_FAILURE_HANDLER);
        }
        http.next();
    }

    /**
     * A worker that reads the body itself has to wake the event loop for it, and then to be woken. A body that stalls
     * here holds no thread, and quarkus.http.idle-timeout closes its connection like any other idle one.
     */
    private static void readSmallBody(RoutingContext http) {
        HttpServerRequest request = http.request();
        if (!http.normalizedPath().equals(TOKEN) || !hasSmallBodyOnItsWay(request)) {
            http.next();
            return;
        }
        // This fails only if the connection has closed, which leaves nobody to answer.
        request.body().onSuccess(body -> {
            ((RoutingContextInternal) http).setBody(body);
            http.next();
        });
        request.resume();
    }

    private static boolean hasSmallBodyOnItsWay(HttpServerRequest request) {
        String length = request.getHeader("Content-Length");
        // With HTTP/2 or beside Transfer-Encoding, more may arrive than was announced.
        return length != null
                && length.length() <= SMALL_BODY_DIGITS
                && request.version() == HttpVersion.HTTP_1_1
                && request.getHeader("Transfer-Encoding") == null
                && request.getHeader("Expect") == null
                && !request.isEnded();
    }
}
