package dev.rescind.core.shared.httpfeed;

import java.util.UUID;

/** The name of a running instance, which is new at each start. */
public record InstanceName(String service, String id) {
    public static final int MAX_CHARS = 100;

    public static InstanceName random(String service) {
        String safe = service.replaceAll("[^A-Za-z0-9._-]", "-").replaceFirst("^\\.*$", "service");
        return new InstanceName(
                safe.substring(0, Math.min(safe.length(), MAX_CHARS)),
                UUID.randomUUID().toString());
    }

    /** As the auth-service lists a follower. It adds the client itself, so that no client can speak for another's instance. */
    public String of(String client) {
        return this + "@" + client;
    }

    @Override
    public String toString() {
        return service + "/" + id;
    }
}
