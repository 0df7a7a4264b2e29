/** Other issuers, for which Rescind is only the revocation layer: their records, the ways to hear of a logout, and what is exchanged for their tokens. */
@NullMarked
package dev.rescind.auth.issuer;

import org.jspecify.annotations.NullMarked;
