/** Promised. Tokens for an application's own {@code @QuarkusTest}, with no Kafka and no auth-service. */
@NullMarked
package dev.rescind.test;

import org.jspecify.annotations.NullMarked;
