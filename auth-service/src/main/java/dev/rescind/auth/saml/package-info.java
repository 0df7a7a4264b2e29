/** Owns the verification of SAML assertions, which happens nowhere else, and the grants that trade them for tokens. */
@NullMarked
package dev.rescind.auth.saml;

import org.jspecify.annotations.NullMarked;
