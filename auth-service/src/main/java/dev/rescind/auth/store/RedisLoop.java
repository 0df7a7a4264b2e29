package dev.rescind.auth.store;

import io.netty.channel.EventLoop;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.impl.VertxInternal;
import io.vertx.core.spi.transport.Transport;
import io.vertx.redis.client.Redis;
import io.vertx.redis.client.RedisOptions;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/**
 * The one thread that talks to Redis. On an event loop that also serves HTTP, each reply would wait behind the requests
 * of a flood, and a healthy Redis would seem to time out just when a logout needs it.
 */
final class RedisLoop implements Executor {
    /** The percentage of its time that the loop gives to sockets, as in Vert.x's own loops. */
    private static final int IO_RATIO = 50;

    private final Vertx vertx;
    private final Context context;

    /** A second {@code Vertx} would need no internal interface, but would lack Quarkus's settings for DNS and metrics. */
    RedisLoop(Vertx vertx) {
        VertxInternal internal = (VertxInternal) vertx;
        // A daemon that is never stopped, since other beans call Redis as they shut down.
        EventLoop thread = internal.transport()
                .eventLoopGroup(Transport.IO_EVENT_LOOP_GROUP, 1, new DefaultThreadFactory("redis", true), IO_RATIO)
                .next();
        this.vertx = vertx;
        this.context = internal.createEventLoopContext(thread, null, RedisLoop.class.getClassLoader());
    }

    /** A client keeps its connections on the loop on which it was made. */
    CompletableFuture<Redis> newClient(RedisOptions options) {
        RedisOptions copy = new RedisOptions(options);
        return CompletableFuture.supplyAsync(() -> Redis.createClient(vertx, copy), this);
    }

    @Override
    public void execute(Runnable task) {
        context.runOnContext(nothing -> task.run());
    }

    /** Lets a caller on an event loop go on there, so that its further work does not hold up other replies. */
    static <T> CompletableFuture<T> backToCaller(CompletableFuture<T> call) {
        Context caller = Context.isOnEventLoopThread() ? Vertx.currentContext() : null;
        return caller == null
                ? call
                : call.whenCompleteAsync((value, failure) -> {}, task -> caller.runOnContext(nothing -> task.run()));
    }
}
