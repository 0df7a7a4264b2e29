/** Shared among Rescind's modules, and not promised. What Rescind's own services share with the extension: reading credentials, the cross-origin rule and error answers. */
@NullMarked
package dev.rescind.consumer.shared.http;

import org.jspecify.annotations.NullMarked;
