/** A Quarkus service that uses the library, tested over HTTP. */
@NullMarked
package dev.rescind.consumer.service;

import org.jspecify.annotations.NullMarked;
