/** Counts revocations and times them, for the metrics and for the console's plots. */
@NullMarked
package dev.rescind.auth.activity;

import org.jspecify.annotations.NullMarked;
