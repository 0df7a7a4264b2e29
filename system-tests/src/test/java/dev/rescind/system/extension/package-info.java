/** The library inside real applications, each built with other extensions and run as a process of its own. */
@NullMarked
package dev.rescind.system.extension;

import org.jspecify.annotations.NullMarked;
