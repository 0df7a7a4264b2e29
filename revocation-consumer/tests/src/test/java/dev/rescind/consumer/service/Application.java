package dev.rescind.consumer.service;

import dev.rescind.common.Revocation;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.ObservesAsync;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** The service's observers, and its routes outside Jakarta REST. */
@Singleton
class Application {
    static final String UPSETS_OBSERVER = "upsets-observer";

    final List<Revocation> observed = new CopyOnWriteArrayList<>();
    final List<Revocation> observedAsync = new CopyOnWriteArrayList<>();

    void observe(@Observes Revocation revocation) {
        if (revocation.id().equals(UPSETS_OBSERVER)) {
            throw new IllegalStateException("thrown by the test");
        }
        observed.add(revocation);
    }

    void observeAsync(@ObservesAsync Revocation revocation) {
        observedAsync.add(revocation);
    }

    void addRoutes(@Observes Router router) {
        router.get("/plain/*").handler(request -> request.end("plain"));
    }
}
