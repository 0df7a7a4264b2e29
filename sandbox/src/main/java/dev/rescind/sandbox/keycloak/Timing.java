package dev.rescind.sandbox.keycloak;

import java.time.Duration;

/** From the first request of an ending until Keycloak has answered, and until both services have refused. */
public record Timing(Duration answered, Duration refused) {}
