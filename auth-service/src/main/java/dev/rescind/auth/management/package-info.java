/** Where the routes under {@code /q/} are served. */
@NullMarked
package dev.rescind.auth.management;

import org.jspecify.annotations.NullMarked;
