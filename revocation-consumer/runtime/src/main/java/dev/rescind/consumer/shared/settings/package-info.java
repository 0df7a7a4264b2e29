/** Shared among Rescind's modules, and not promised. The library's settings, and their checks at start. */
@NullMarked
package dev.rescind.consumer.shared.settings;

import org.jspecify.annotations.NullMarked;
