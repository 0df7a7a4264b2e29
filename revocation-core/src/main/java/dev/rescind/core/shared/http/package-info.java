/** Shared among Rescind's modules, and not promised. The rules of HTTP that every binding keeps: credentials, origins and error answers. */
@NullMarked
package dev.rescind.core.shared.http;

import org.jspecify.annotations.NullMarked;
