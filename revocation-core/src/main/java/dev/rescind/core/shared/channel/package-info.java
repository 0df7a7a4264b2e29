/** Shared among Rescind's modules, and not promised. What a channel with user context does in every binding: whom it sends as, and where its denied records go. */
@NullMarked
package dev.rescind.core.shared.channel;

import org.jspecify.annotations.NullMarked;
