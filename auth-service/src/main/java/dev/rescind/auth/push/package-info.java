/**
 * Owns the receivers and the queues by which subscribers without Kafka are told: back-channel logout for clients, and
 * CAEP events for receivers.
 */
@NullMarked
package dev.rescind.auth.push;

import org.jspecify.annotations.NullMarked;
