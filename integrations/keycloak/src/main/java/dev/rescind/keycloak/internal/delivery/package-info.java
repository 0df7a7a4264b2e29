/** Internal: the thread that sends the outbox and the heartbeats to the auth-service. */
@NullMarked
package dev.rescind.keycloak.internal.delivery;

import org.jspecify.annotations.NullMarked;
