/** Internal. Finds a SAML assertion in a request and trades it for a token. Only the auth-service verifies one. */
@NullMarked
package dev.rescind.consumer.internal.saml;

import org.jspecify.annotations.NullMarked;
