/** The admins' pages under {@code /console}: users, clients, signing keys, instances and recent revocations. */
@NullMarked
package dev.rescind.auth.console;

import org.jspecify.annotations.NullMarked;
