/** What an application may call. Everything under {@code internal} can change between releases. */
@NullMarked
package dev.rescind.consumer;

import org.jspecify.annotations.NullMarked;
