/** Internal. The probes, where the application has SmallRye Health. */
@NullMarked
package dev.rescind.consumer.internal.health;

import org.jspecify.annotations.NullMarked;
