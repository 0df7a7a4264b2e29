/** Shared among Rescind's modules, and not promised. Safe XML parsing, and the envelope in which a SAML assertion may arrive. */
@NullMarked
package dev.rescind.core.shared.xml;

import org.jspecify.annotations.NullMarked;
