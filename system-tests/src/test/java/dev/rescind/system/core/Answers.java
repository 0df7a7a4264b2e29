package dev.rescind.system.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Response;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Checks of error answers, and a way to send many requests at once. */
final class Answers {
    private Answers() {}

    static Response assertProblem(Response response, int status, String code) {
        response.expect(status);
        assertThat(response.header("Content-Type").orElse("")).startsWith("application/problem+json");
        assertThat(response.text("code")).as(response.toString()).isEqualTo(code);
        if (status == 401) {
            assertThat(response.header("WWW-Authenticate").orElse("")).startsWith("Bearer");
        }
        if (status == 429 || status == 503) {
            assertThat(response.header("Retry-After").orElse("")).matches("[1-9][0-9]*");
        }
        return response;
    }

    static List<Response> together(int count, IntFunction<Response> call) {
        return begin(count, call).stream().map(CompletableFuture::join).toList();
    }

    /** As {@link #together}, without the wait. */
    static List<CompletableFuture<Response>> begin(int count, IntFunction<Response> call) {
        ExecutorService threads = Executors.newFixedThreadPool(count);
        Phaser start = new Phaser(count);
        try {
            return IntStream.range(0, count)
                    .mapToObj(index -> CompletableFuture.supplyAsync(
                            () -> {
                                start.arriveAndAwaitAdvance();
                                return call.apply(index);
                            },
                            threads))
                    .toList();
        } finally {
            threads.shutdown();
        }
    }
}
