package dev.rescind.auth.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.common.shared.Threads;
import io.vertx.core.Future;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Runs scripts and commands. Any failure becomes "store unavailable", never an answer about the caller. */
@Singleton
public final class Store {
    /** Few enough to leave most of the connections to requests. */
    public static final int SHARDS_AT_ONCE = 8;

    private final Connections connections;

    Store(Connections connections) {
        this.connections = connections;
    }

    /** Blocks, and returns the script's result. */
    public <T> T run(Script<T> script, int shard, Args args) {
        return join(runAsync(script, shard, args));
    }

    public <T> CompletableFuture<T> runAsync(Script<T> script, int shard, Args args) {
        return evaluate(script, shard, args).thenApply(Reply::result);
    }

    /** Blocks, and returns the whole reply, for a caller who needs more than the result. */
    public <T> Reply<T> runForReply(Script<T> script, int shard, Args args) {
        return join(evaluate(script, shard, args));
    }

    /** Blocks. The results are in the order of the shards. */
    public <T> List<T> runOnEveryShard(Script<T> script, Args args) {
        return onEveryShard(shard -> runAsync(script, shard, args));
    }

    /** Blocks. The results are in the order of the shards. */
    public static <T> List<T> onEveryShard(IntFunction<CompletableFuture<T>> call) {
        return onShards(IntStream.range(0, Shards.COUNT).boxed().toList(), call);
    }

    /** Blocks. The results are in the order of the list. */
    public static <T> List<T> onShards(List<Integer> shards, IntFunction<CompletableFuture<T>> call) {
        List<T> results = new ArrayList<>();
        for (int first = 0; first < shards.size(); first += SHARDS_AT_ONCE) {
            shards.subList(first, Math.min(shards.size(), first + SHARDS_AT_ONCE)).stream()
                    .map(call::apply)
                    .toList()
                    .forEach(result -> results.add(join(result)));
        }
        return results;
    }

    /** For a command on one key of the shard. */
    public CompletableFuture<Response> send(int shard, Request request) {
        return guarded(connections.call(shard, Connections.Lane.USUAL, redis -> redis.send(request)));
    }

    public static <T> T join(CompletableFuture<T> call) {
        try {
            return call.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private <T> CompletableFuture<Reply<T>> evaluate(Script<T> script, int shard, Args args) {
        String json = args.json(System.currentTimeMillis());
        return guarded(connections.call(
                        shard,
                        Connections.Lane.USUAL,
                        redis -> redis.send(call(Command.EVALSHA, script.sha(), shard, json))
                                // Only a node that lacks the script is sent its text, and EVAL makes that node keep
                                // it.
                                .recover(failure -> Threads.cause(failure).contains("NOSCRIPT")
                                        ? redis.send(call(Command.EVAL, script.source(), shard, json))
                                        : Future.failedFuture(failure))))
                .thenApply(reply -> new Reply<>(script, reply.toString(UTF_8)));
    }

    /**
     * Declares two keys that never exist; the first gives the script its prefix. While the shard's slot is moving,
     * Redis refuses a command with two missing keys on both nodes. With only one, a proxy that follows ASK would run
     * the script on the half-filled target.
     */
    private static Request call(Command command, String script, int shard, String json) {
        return Request.cmd(command, script, 2, Shards.prefix(shard), Shards.prefix(shard) + "nothing", json);
    }

    private <T> CompletableFuture<T> guarded(CompletableFuture<T> call) {
        return call.exceptionally(failure -> {
            throw connections.unavailable(failure);
        });
    }
}
