/** Other issuers' tokens, from their registration to each way of revoking them. */
@NullMarked
package dev.rescind.system.issuers;

import org.jspecify.annotations.NullMarked;
