/** Internal. What the build steps learned of the application, for use at run time. */
@NullMarked
package dev.rescind.consumer.internal.findings;

import org.jspecify.annotations.NullMarked;
