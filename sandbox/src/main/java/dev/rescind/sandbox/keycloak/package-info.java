/** Keycloak's users, and the ways in which their access ends, for the demo and the tests alike. */
@NullMarked
package dev.rescind.sandbox.keycloak;

import org.jspecify.annotations.NullMarked;
