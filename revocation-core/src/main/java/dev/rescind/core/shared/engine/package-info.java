/** Shared among Rescind's modules, and not promised. The parts of one instance put together, as every binding runs them. */
@NullMarked
package dev.rescind.core.shared.engine;

import org.jspecify.annotations.NullMarked;
