/** Promised. What a Quarkus application may call. What lies under {@code internal} and {@code shared} can change. */
@NullMarked
package dev.rescind.consumer;

import org.jspecify.annotations.NullMarked;
