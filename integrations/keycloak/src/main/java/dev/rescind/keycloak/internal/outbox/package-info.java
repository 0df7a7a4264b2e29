/** Internal: endings, and the table in Keycloak's database that holds them until Rescind has them. */
@NullMarked
package dev.rescind.keycloak.internal.outbox;

import org.jspecify.annotations.NullMarked;
