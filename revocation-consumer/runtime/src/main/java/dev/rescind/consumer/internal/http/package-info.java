/** Internal. Authenticates HTTP requests, answers those that are refused, and ends sockets and streams. */
@NullMarked
package dev.rescind.consumer.internal.http;

import org.jspecify.annotations.NullMarked;
