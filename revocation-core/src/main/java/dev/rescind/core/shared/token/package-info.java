/** Shared among Rescind's modules, and not promised. Turns a raw string into a verified token, and a verified token into an admitted one. */
@NullMarked
package dev.rescind.core.shared.token;

import org.jspecify.annotations.NullMarked;
