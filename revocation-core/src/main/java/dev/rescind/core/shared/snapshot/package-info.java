/**
 * Shared among Rescind's modules, and not promised. The format of a snapshot, which docs/reference/feed-protocol.md
 * describes.
 */
@NullMarked
package dev.rescind.core.shared.snapshot;

import org.jspecify.annotations.NullMarked;
