/** An application that has quarkus-oidc too, as a service and as a web app. */
@NullMarked
package dev.rescind.applications.oidc;

import org.jspecify.annotations.NullMarked;
