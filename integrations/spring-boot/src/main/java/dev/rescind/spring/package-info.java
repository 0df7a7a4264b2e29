/** Promised. What a Spring Boot application uses of Rescind, besides Spring Security's own types. */
@NullMarked
package dev.rescind.spring;

import org.jspecify.annotations.NullMarked;
