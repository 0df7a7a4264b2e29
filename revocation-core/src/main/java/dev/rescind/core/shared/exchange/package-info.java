/** Shared among Rescind's modules, and not promised. Asks the auth-service for contexts and narrower tokens, and remembers the answers. */
@NullMarked
package dev.rescind.core.shared.exchange;

import org.jspecify.annotations.NullMarked;
