package dev.rescind.auth.management;

import dev.rescind.consumer.shared.settings.Setting;
import io.quarkus.vertx.http.ManagementInterface;
import io.quarkus.vertx.http.runtime.RouteConstants;
import io.quarkus.vertx.http.runtime.VertxHttpConfig;
import io.quarkus.vertx.http.runtime.management.ManagementConfig;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Serves {@code /q/} on the main port while the management port is closed. */
@Singleton
final class ManagementRoutes {
    void serve(
            @Observes ManagementInterface management,
            Router main,
            @ConfigProperty(name = ManagementSwitch.LISTENS) boolean listens,
            ManagementConfig own,
            VertxHttpConfig http) {
        if (listens) {
            // Vert.x would share the port, and answer from each router by turns.
            if (own.port() > 0 && own.port() == http.port()) {
                throw new Setting("quarkus.management.port").wrong("must differ from quarkus.http.port");
            }
            return;
        }
        Router routes = management.router();
        // These are that port's filters, one of which lets any origin read the answers. The main port has its own.
        routes.getRoutes().stream()
                .filter(route -> route.getPath() == null)
                .toList()
                .forEach(Route::remove);
        // A route with a path would take that path off before handing over.
        main.route().order(RouteConstants.ROUTE_ORDER_BEFORE_DEFAULT).handler(request -> {
            if (request.normalizedPath().startsWith("/q/")) {
                routes.handleContext(request);
            } else {
                request.next();
            }
        });
    }
}
