/** Shared among Rescind's modules, and not promised. The set of revoked ids that every request is checked against. Readers take no lock. */
@NullMarked
package dev.rescind.core.shared.view;

import org.jspecify.annotations.NullMarked;
