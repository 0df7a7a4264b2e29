/** Internal. Keeps quarkus-smallrye-jwt from accepting a token without the revocation check. */
@NullMarked
package dev.rescind.consumer.internal.smallryejwt;

import org.jspecify.annotations.NullMarked;
