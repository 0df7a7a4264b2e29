/** Owns the auth-service's own settings, which are checked once at start, and the master key with what it seals. */
@NullMarked
package dev.rescind.auth.settings;

import org.jspecify.annotations.NullMarked;
