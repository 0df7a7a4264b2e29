/** Internal. Names or closes the endpoints that Quarkus leaves open when they have no security annotation. */
@NullMarked
package dev.rescind.consumer.internal.unannotated;

import org.jspecify.annotations.NullMarked;
