/** Internal: which tokens each of Keycloak's events ends. */
@NullMarked
package dev.rescind.keycloak.internal.events;

import org.jspecify.annotations.NullMarked;
