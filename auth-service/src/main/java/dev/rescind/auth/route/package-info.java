/** What a route declares about itself, and the table by which filters find that before Quarkus has routed a request. */
@NullMarked
package dev.rescind.auth.route;

import org.jspecify.annotations.NullMarked;
