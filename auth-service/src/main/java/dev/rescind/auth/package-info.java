/** Owns the order in which the auth-service starts and stops, its background loops, and its health checks. */
@NullMarked
package dev.rescind.auth;

import org.jspecify.annotations.NullMarked;
