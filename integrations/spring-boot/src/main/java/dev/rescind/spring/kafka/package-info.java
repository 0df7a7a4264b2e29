/** Promised to applications. For code that sends or handles Kafka records as a user. */
@NullMarked
package dev.rescind.spring.kafka;

import org.jspecify.annotations.NullMarked;
