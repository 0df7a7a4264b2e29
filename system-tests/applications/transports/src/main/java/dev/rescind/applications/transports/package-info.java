/** An application with every transport, and a mapper of its own for anonymous callers. */
@NullMarked
package dev.rescind.applications.transports;

import org.jspecify.annotations.NullMarked;
