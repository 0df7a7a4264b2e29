/** Other people's clients, which log in and call services as they would with any issuer. */
@NullMarked
package dev.rescind.system.clients;

import org.jspecify.annotations.NullMarked;
