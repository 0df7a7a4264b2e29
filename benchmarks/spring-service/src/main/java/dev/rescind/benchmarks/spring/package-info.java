/** The route of the benchmark, in a service that takes Keycloak's tokens through Spring Security. */
@NullMarked
package dev.rescind.benchmarks.spring;

import org.jspecify.annotations.NullMarked;
