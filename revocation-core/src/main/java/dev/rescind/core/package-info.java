/** Promised. Checks tokens against the revocation log in any JVM program; start at {@link dev.rescind.core.Rescind}. */
@NullMarked
package dev.rescind.core;

import org.jspecify.annotations.NullMarked;
