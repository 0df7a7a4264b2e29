/** Shared among Rescind's modules, and not promised. Protocol formats, limits and key loading. */
@NullMarked
package dev.rescind.common.shared;

import org.jspecify.annotations.NullMarked;
