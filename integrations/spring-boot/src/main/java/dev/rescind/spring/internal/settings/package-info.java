/** Internal. Reads the settings from Spring's environment. */
@NullMarked
package dev.rescind.spring.internal.settings;

import org.jspecify.annotations.NullMarked;
