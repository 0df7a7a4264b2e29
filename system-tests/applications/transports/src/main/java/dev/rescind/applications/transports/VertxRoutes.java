package dev.rescind.applications.transports;

import io.quarkus.vertx.web.Route;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import jakarta.annotation.security.PermitAll;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

@Singleton
public class VertxRoutes {
    void add(@Observes Router router, Vertx vertx) {
        router.get("/vertx/plain").handler(request -> request.end("reached"));
        router.get("/vertx/items/:id").blockingHandler(request -> request.end("reached"));
        router.get("/vertx/files/*").handler(request -> request.end("reached"));
        router.getWithRegex("/vertx/number-\\d+").handler(request -> request.end("reached"));
        router.get("/vertx/permitted").handler(request -> request.end("reached"));
        router.get("/vertx/function").respond(request -> request.end("reached"));
        Router inner = Router.router(vertx);
        inner.get("/route").handler(request -> request.end("reached"));
        router.route("/vertx/inner/*").subRouter(inner);
    }

    void addWithMutiny(@Observes io.vertx.mutiny.ext.web.Router router) {
        router.get("/vertx/mutiny").handler(request -> request.endAndForget("reached"));
    }

    @Route(path = "/vertx/declared")
    String declared() {
        return "reached";
    }

    @Route(path = "/vertx/declared-open")
    @PermitAll
    String declaredOpen() {
        return "reached";
    }
}
