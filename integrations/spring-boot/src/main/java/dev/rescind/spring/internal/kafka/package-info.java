/** Internal to this module. Signs what spring-kafka sends, and checks what it receives. */
@NullMarked
package dev.rescind.spring.internal.kafka;

import org.jspecify.annotations.NullMarked;
