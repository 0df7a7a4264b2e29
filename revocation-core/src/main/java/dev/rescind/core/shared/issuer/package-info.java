/** Shared among Rescind's modules, and not promised. What is known of another issuer, and how its claims are read. */
@NullMarked
package dev.rescind.core.shared.issuer;

import org.jspecify.annotations.NullMarked;
