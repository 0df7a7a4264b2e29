package dev.rescind.consumer.internal.http;

import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.util.ReferenceCountUtil;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.impl.ConnectionBase;
import java.nio.channels.ClosedChannelException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** Works on a request's network connection itself, below whichever extension serves it. */
final class NettyChannels {
    private NettyChannels() {}

    static ChannelHandlerContext of(HttpServerRequest request) {
        return ((ConnectionBase) request.connection()).channelHandlerContext();
    }

    /** Runs at once on the connection's own thread, so that a write which is about to follow comes too late. */
    static <T> CompletableFuture<T> onItsThread(ChannelHandlerContext connection, Supplier<T> work) {
        return CompletableFuture.supplyAsync(
                work, connection.executor().inEventLoop() ? Runnable::run : connection.executor());
    }

    /**
     * Vert.x would wait for the peer to read what is queued and to confirm a WebSocket's closing, and would pass its
     * messages on meanwhile. A revoked peer is not asked.
     */
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing passes from here on, however the closing ends.
    static void cut(ChannelHandlerContext connection) {
        if (connection.channel().isOpen()) {
            connection.pipeline().addBefore(connection.name(), null, new Barrier());
            connection.close();
        }
    }

    /** With TLS, closing takes until the peer has read or a timeout has passed. */
    private static final class Barrier extends ChannelDuplexHandler {
        @Override
        public void channelRead(ChannelHandlerContext context, Object message) {
            ReferenceCountUtil.release(message);
        }

        @Override
        public void write(ChannelHandlerContext context, Object message, ChannelPromise written) {
            ReferenceCountUtil.release(message);
            written.tryFailure(new ClosedChannelException());
        }
    }
}
