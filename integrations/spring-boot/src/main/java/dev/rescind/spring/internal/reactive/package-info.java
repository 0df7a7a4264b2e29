/** Internal. The check in every filter chain of a reactive application. */
@NullMarked
package dev.rescind.spring.internal.reactive;

import org.jspecify.annotations.NullMarked;
