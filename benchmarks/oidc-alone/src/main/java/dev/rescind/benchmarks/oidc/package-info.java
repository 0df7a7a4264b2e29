/** The route of the benchmark, in a service that takes Keycloak's tokens through quarkus-oidc. */
@NullMarked
package dev.rescind.benchmarks.oidc;

import org.jspecify.annotations.NullMarked;
