/** Promised. Mints and revokes tokens in an application's own tests, with no Kafka and no auth-service. */
@NullMarked
package dev.rescind.spring.test;

import org.jspecify.annotations.NullMarked;
