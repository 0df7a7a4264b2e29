/** Completes the document at {@code /q/openapi} from the records that the routes take and return, and from their annotations. */
@NullMarked
package dev.rescind.auth.openapi;

import org.jspecify.annotations.NullMarked;
