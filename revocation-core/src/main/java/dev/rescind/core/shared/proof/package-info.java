/** Shared among Rescind's modules, and not promised. The proof that binds a user context to one Kafka record: making it and checking it. */
@NullMarked
package dev.rescind.core.shared.proof;

import org.jspecify.annotations.NullMarked;
