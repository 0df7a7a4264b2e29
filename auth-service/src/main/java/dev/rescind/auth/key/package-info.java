/** Owns the signing keys, from making or importing one to revoking it, the JWKS, and the signing of tokens. */
@NullMarked
package dev.rescind.auth.key;

import org.jspecify.annotations.NullMarked;
