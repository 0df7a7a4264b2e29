/** Shared among Rescind's modules, and not promised. What an instance tells its operator, under the same names in every binding. */
@NullMarked
package dev.rescind.core.shared.report;

import org.jspecify.annotations.NullMarked;
