/** Rescind beside the real Keycloak. */
@NullMarked
package dev.rescind.system.keycloak;

import org.jspecify.annotations.NullMarked;
