/** The one reader of request bodies and queries: from bytes in any ordinary encoding to the record that a route takes. */
@NullMarked
package dev.rescind.auth.body;

import org.jspecify.annotations.NullMarked;
