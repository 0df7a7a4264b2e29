/** Promised. How an application maps a SAML caller to a name and roles of its own. */
@NullMarked
package dev.rescind.consumer.saml;

import org.jspecify.annotations.NullMarked;
