/** The admins' pages under {@code /console}: an overview, the records that the API manages, and who did what. */
@NullMarked
package dev.rescind.auth.console;

import org.jspecify.annotations.NullMarked;
