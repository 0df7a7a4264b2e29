/** Internal. Refusals as answers of Quarkus REST. */
@NullMarked
package dev.rescind.consumer.internal.quarkusrest;

import org.jspecify.annotations.NullMarked;
