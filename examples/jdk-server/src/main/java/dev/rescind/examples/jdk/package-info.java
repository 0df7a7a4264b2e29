/** A protected service with no framework. */
@NullMarked
package dev.rescind.examples.jdk;

import org.jspecify.annotations.NullMarked;
