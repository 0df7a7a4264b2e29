/** The rules of four test plans of the OpenID Foundation, as tests of our own. They are not its suite. */
@NullMarked
package dev.rescind.system.conformance;

import org.jspecify.annotations.NullMarked;
