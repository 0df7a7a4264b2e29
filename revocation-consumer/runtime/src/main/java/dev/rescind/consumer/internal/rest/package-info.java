/** Internal. What both Jakarta REST stacks share: the token revocation routes, and refusals that must survive a mapper. */
@NullMarked
package dev.rescind.consumer.internal.rest;

import org.jspecify.annotations.NullMarked;
