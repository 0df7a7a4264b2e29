/** Shared among Rescind's modules, and not promised. Following the feed over HTTP, and loading snapshots. */
@NullMarked
package dev.rescind.core.shared.httpfeed;

import org.jspecify.annotations.NullMarked;
