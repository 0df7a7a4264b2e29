/** The same cases over every binding of the core, for Rescind's tokens and for another issuer's. */
@NullMarked
package dev.rescind.system.bindings;

import org.jspecify.annotations.NullMarked;
