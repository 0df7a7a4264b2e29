/** Shared among Rescind's modules, and not promised. Where meters go, with or without Micrometer's extension. */
@NullMarked
package dev.rescind.consumer.shared.metrics;

import org.jspecify.annotations.NullMarked;
