/**
 * What the feed over HTTP is served from: a copy of the store's journals, and the roster of followers.
 * docs/reference/feed-protocol.md has the argument for its safety.
 */
@NullMarked
package dev.rescind.auth.journal;

import org.jspecify.annotations.NullMarked;
