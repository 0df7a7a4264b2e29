package dev.rescind.consumer.internal.http;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.impl.ConnectionBase;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** Works on a request's network connection itself, below whichever extension serves it. */
final class NettyChannels {
    private NettyChannels() {}

    static Channel of(HttpServerRequest request) {
        return ((ConnectionBase) request.connection()).channel();
    }

    /** Runs at once on the connection's own thread, so that a write which is about to follow comes too late. */
    static <T> CompletableFuture<T> onItsThread(Channel connection, Supplier<T> work) {
        return CompletableFuture.supplyAsync(
                work, connection.eventLoop().inEventLoop() ? Runnable::run : connection.eventLoop());
    }

    /**
     * Closes from in front of every handler. Vert.x and TLS would each wait for the peer to read or to confirm, and
     * would pass its messages on meanwhile.
     */
    @SuppressWarnings("FutureReturnValueIgnored") // On its own thread, the socket is closed when the call returns.
    static void cut(Channel connection) {
        ChannelHandlerContext first = connection.pipeline().firstContext();
        if (first == null) {
            connection.close();
        } else {
            first.close();
        }
    }
}
