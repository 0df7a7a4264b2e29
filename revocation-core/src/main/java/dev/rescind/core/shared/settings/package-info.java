/** Shared among Rescind's modules, and not promised. The defaults and checks of the settings that every binding takes. */
@NullMarked
package dev.rescind.core.shared.settings;

import org.jspecify.annotations.NullMarked;
