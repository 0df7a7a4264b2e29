package dev.rescind.consumer.shared.http;

import dev.rescind.core.shared.http.WebUrl;
import io.quarkus.runtime.Quarkus;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import java.util.Objects;

/**
 * Lets a service take URLs as browsers send them. Quarkus parses each with {@code java.net.URI}, and answers a bare
 * {@code |} with an empty 400. Here such characters are escaped before any route or filter reads the URL.
 */
public final class StrayCharacters {
    private StrayCharacters() {}

    /** Runs the application without Quarkus's check, which only a system property turns off. */
    public static void runQuarkus(String... arguments) {
        System.setProperty("vertx.disableURIValidation", "true");
        Quarkus.run(arguments);
    }

    public static void escapeOn(Router router) {
        router.route().order(Integer.MIN_VALUE).handler(context -> {
            HttpServerRequest request = context.request();
            String query = request.query();
            String sent = Objects.toString(request.path(), "") + (query == null ? "" : "?" + query);
            String escaped = WebUrl.escapeStrays(sent);
            if (escaped.equals(sent) || !sent.startsWith("/")) {
                context.next();
            } else {
                context.reroute(escaped);
            }
        });
    }
}
