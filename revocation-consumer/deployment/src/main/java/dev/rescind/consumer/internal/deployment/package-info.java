/** Internal. What Quarkus runs while it builds an application that depends on revocation-consumer. */
@NullMarked
package dev.rescind.consumer.internal.deployment;

import org.jspecify.annotations.NullMarked;
