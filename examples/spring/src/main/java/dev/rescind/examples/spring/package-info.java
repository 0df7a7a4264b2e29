/** A Spring Boot service that refuses revoked tokens. */
@NullMarked
package dev.rescind.examples.spring;

import org.jspecify.annotations.NullMarked;
