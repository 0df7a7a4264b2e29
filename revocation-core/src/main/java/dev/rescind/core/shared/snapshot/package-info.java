/** Shared among Rescind's modules, and not promised. A snapshot's format; see docs/reference/feed-protocol.md. */
@NullMarked
package dev.rescind.core.shared.snapshot;

import org.jspecify.annotations.NullMarked;
