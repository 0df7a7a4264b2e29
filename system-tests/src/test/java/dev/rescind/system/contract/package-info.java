/** Holds the OpenAPI document to the running auth-service, and tries it as the author of a client would. */
@NullMarked
package dev.rescind.system.contract;

import org.jspecify.annotations.NullMarked;
