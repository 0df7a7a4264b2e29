/**
 * Owns the one way by which anything is revoked. A script stores the revocation and puts it into the outbox; Outbox
 * sends it to the log in Kafka; Enforcement reads the receipts to tell when every instance has applied it. LogKeeper
 * compares the log with the store, and has either repaired from the other. Identity events leave the store here too.
 */
@NullMarked
package dev.rescind.auth.revocation;

import org.jspecify.annotations.NullMarked;
