/** Internal. Binds token checks to Quarkus HTTP: reading credentials, the cross-origin rule, refusals and the revocation routes. */
@NullMarked
package dev.rescind.consumer.internal.http;

import org.jspecify.annotations.NullMarked;
