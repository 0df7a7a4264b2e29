/** Mailed links, the second factor and the audit, on the shared stack. */
@NullMarked
package dev.rescind.system.accounts;

import org.jspecify.annotations.NullMarked;
