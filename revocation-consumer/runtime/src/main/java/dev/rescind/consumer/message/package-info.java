/** Promised. User context in Kafka messages. {@link MessageContext} is for Quarkus handlers; the rest is for bare Kafka clients. */
@NullMarked
package dev.rescind.consumer.message;

import org.jspecify.annotations.NullMarked;
