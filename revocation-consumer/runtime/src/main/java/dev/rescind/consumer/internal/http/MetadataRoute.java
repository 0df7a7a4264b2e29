package dev.rescind.consumer.internal.http;

import dev.rescind.consumer.shared.settings.CheckedSettings;
import dev.rescind.core.shared.http.ResourceMetadata;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Serves the RFC 9728 document, where the settings ask for one. */
@Singleton
final class MetadataRoute {

    /** Ahead of Quarkus's filters for CORS (-300) and security, since an application may have closed every path. */
    private static final int ORDER = -310;

    void register(@Observes Router router, CheckedSettings settings) {
        settings.resourceMetadata()
                .ifPresent(metadata -> router.route(ResourceMetadata.WELL_KNOWN + "*")
                        .order(ORDER)
                        .handler(request -> serve(metadata, request)));
    }

    private static void serve(ResourceMetadata metadata, RoutingContext request) {
        String path = request.request().path();
        // What stands before it is the application's root path.
        String own = path.substring(Math.max(0, path.indexOf(ResourceMetadata.WELL_KNOWN)));
        metadata.answerTo(request.request().method().name(), own)
                .ifPresentOrElse(
                        json -> {
                            ResourceMetadata.HEADERS.forEach(request.response()::putHeader);
                            request.response()
                                    .putHeader("Content-Type", "application/json")
                                    .end(json);
                        },
                        request::next);
    }
}
