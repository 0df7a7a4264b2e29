/**
 * Holds a running system to a model of revocation. {@code Kind}, {@code Effect}, {@code Graph} and {@code Bounds} are
 * the model, and follow the manual. {@code Ways} lists what can be done to the system; a new route must join it.
 */
@NullMarked
package dev.rescind.system.model;

import org.jspecify.annotations.NullMarked;
