package dev.rescind.consumer.internal.deployment;

import java.util.HashMap;
import java.util.Map;

/** Which of the library's classes an application gets. The others may name types that it does not have. */
final class Parts {
    private static final String ROOT = "dev.rescind.consumer.";
    private static final String UNAUTHORIZED = "io.quarkus.security.UnauthorizedException";

    /** By package or by class, below {@link #ROOT}. A class's own entry comes before its package's. */
    private final Map<String, Boolean> wanted = new HashMap<>();

    Parts(Application application) {
        boolean http = application.has("vertx-http");
        boolean quarkusRest = application.has("rest");
        boolean classic = application.has("resteasy");
        boolean channels = application.has("messaging-kafka");
        boolean health = application.has("smallrye-health");
        OwnMappers mappers = new OwnMappers(application);

        take(true, "Revocations", "shared.settings", "shared.metrics", "internal.identity", "internal.wiring");
        take(http, "shared.http", "internal.http", "internal.saml", "internal.unannotated");
        take(quarkusRest || classic, "internal.rest");
        take(quarkusRest, "internal.quarkusrest");
        take(quarkusRest && !mappers.cover(UNAUTHORIZED), "internal.quarkusrest.UnauthorizedMapper");
        take(classic, "internal.resteasy");
        take(classic && !mappers.cover(UNAUTHORIZED), "internal.resteasy.UnauthorizedMapper");
        take((quarkusRest || classic) && mappers.exist(UNAUTHORIZED), "internal.rest.KeptRefusals");
        take(
                (quarkusRest || classic) && !mappers.cover("io.quarkus.security.ForbiddenException"),
                "internal.rest.ForbiddenMapper");
        take(health, "internal.health");
        take(channels, "internal.messaging");
        take(channels && health, "internal.messaging.CommitHealth");
        take(!channels, "internal.wiring.NoChannels");
        take(application.has("smallrye-jwt"), "internal.smallryejwt");
        take(application.hasOidc(), "internal.oidc");
        take(application.has("websockets-next"), "internal.websockets");
        take(Endpoints.servesGrpc(application), "internal.grpc");
    }

    boolean include(String className) {
        String name = className.substring(ROOT.length()).replaceFirst("\\$.*", "");
        return wanted.getOrDefault(name, wanted.getOrDefault(name.replaceFirst("\\.?\\w+$", ""), false));
    }

    private void take(boolean condition, String... names) {
        for (String name : names) {
            wanted.put(name, condition);
        }
    }
}
