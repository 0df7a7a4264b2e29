package dev.rescind.auth.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Redis;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.RedisOptions;
import io.vertx.redis.client.Request;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ConnectionPoolTest {
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final Redis redis = Redis.startProcess();
    private final Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));
    private final ConnectionPool pool = new ConnectionPool(
            new RedisLoop(vertx),
            new RedisOptions().setConnectionString("redis://" + redis.primary().address()));

    @AfterEach
    void stop() {
        vertx.close().toCompletionStage().toCompletableFuture().join();
        redis.close();
    }

    @Test
    void redisIsHeardWhileTheLoopsThatServeRequestsAreBusy() {
        var flood = new CompletableFuture<Void>();
        var busy = new CompletableFuture<Void>();
        vertx.runOnContext(nothing -> {
            busy.complete(null);
            flood.join();
        });
        try {
            assertThat(busy).succeedsWithin(PATIENCE);

            assertThat(ping()).succeedsWithin(PATIENCE).isEqualTo("PONG");
        } finally {
            flood.complete(null);
        }
    }

    @Test
    void callerOnAnEventLoopGoesOnThere() {
        var stayed = new CompletableFuture<Boolean>();
        vertx.runOnContext(nothing -> {
            Thread caller = Thread.currentThread();
            // Frozen, so that the reply cannot come before anything waits for it.
            redis.process().freeze();
            RedisLoop.backToCaller(ping()).thenRun(() -> stayed.complete(Thread.currentThread() == caller));
            redis.process().thaw();
        });

        assertThat(stayed).succeedsWithin(PATIENCE).isEqualTo(true);
    }

    private CompletableFuture<String> ping() {
        return pool.call(client -> client.send(Request.cmd(Command.PING)), PATIENCE.toNanos())
                .thenApply(Object::toString);
    }
}
