/** What an operator sets up: mail, key rotation, the management port and the alert rules. */
@NullMarked
package dev.rescind.system.operations;

import org.jspecify.annotations.NullMarked;
