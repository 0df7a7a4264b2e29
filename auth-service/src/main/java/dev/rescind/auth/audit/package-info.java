/** Who did what: the actor of the present request, and the lists that the scripts write. */
@NullMarked
package dev.rescind.auth.audit;

import org.jspecify.annotations.NullMarked;
