/** Internal. Lets quarkus-oidc do its own work, and adds the revocation check to what it accepts. */
@NullMarked
package dev.rescind.consumer.internal.oidc;

import org.jspecify.annotations.NullMarked;
