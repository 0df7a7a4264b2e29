/** A worker with no HTTP server. */
@NullMarked
package dev.rescind.applications.worker;

import org.jspecify.annotations.NullMarked;
