/** Shared among Rescind's modules, and not promised. A token in MicroProfile JWT's types. */
@NullMarked
package dev.rescind.consumer.shared.token;

import org.jspecify.annotations.NullMarked;
