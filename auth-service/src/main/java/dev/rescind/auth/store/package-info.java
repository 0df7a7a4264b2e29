/**
 * Owns the way to Redis: shards, connections, time limits, running scripts and reading their replies as records. It
 * knows nothing of what the scripts do.
 */
@NullMarked
package dev.rescind.auth.store;

import org.jspecify.annotations.NullMarked;
