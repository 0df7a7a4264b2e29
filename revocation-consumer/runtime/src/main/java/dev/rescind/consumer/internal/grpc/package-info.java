/** Internal. Tokens, statuses and the end of streams in gRPC. */
@NullMarked
package dev.rescind.consumer.internal.grpc;

import org.jspecify.annotations.NullMarked;
