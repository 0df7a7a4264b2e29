/** The routes of the feed over HTTP, and its snapshots. */
@NullMarked
package dev.rescind.auth.feed;

import org.jspecify.annotations.NullMarked;
