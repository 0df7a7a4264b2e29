/** Internal: what Keycloak loads, and its settings. */
@NullMarked
package dev.rescind.keycloak.internal;

import org.jspecify.annotations.NullMarked;
