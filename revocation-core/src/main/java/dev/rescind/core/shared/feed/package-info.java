/** Shared among Rescind's modules, and not promised. Follows the revocation log, shows that the view is fresh, and reports how far it has come. */
@NullMarked
package dev.rescind.core.shared.feed;

import org.jspecify.annotations.NullMarked;
