/** Moves a running system from one master key to the next. */
@NullMarked
package dev.rescind.auth.masterkey;

import org.jspecify.annotations.NullMarked;
