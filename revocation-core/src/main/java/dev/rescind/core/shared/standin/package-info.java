/** Shared among Rescind's modules, and not promised. What the test helpers put in the auth-service's place. */
@NullMarked
package dev.rescind.core.shared.standin;

import org.jspecify.annotations.NullMarked;
