/** Promised. The part of the wire model that applications see. */
@NullMarked
package dev.rescind.common;

import org.jspecify.annotations.NullMarked;
