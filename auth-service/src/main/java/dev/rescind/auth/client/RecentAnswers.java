package dev.rescind.auth.client;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.rescind.auth.revocation.Change;
import dev.rescind.auth.revocation.ViewCoverage;
import dev.rescind.auth.store.Pause;
import java.time.Duration;
import java.util.Optional;

/**
 * What the store has said of a client in the last 50 ms, so that a busy client does not cost a call for each request.
 * Nothing is stale for the caller of a change, on any instance: the change is answered only after that time.
 */
final class RecentAnswers<T> {
    private static final long LIFE_NANOS = Duration.ofMillis(50).toNanos();
    private static final int MOST = 1000;

    private record Answer<T>(T value, long askedAt) {}

    private final Cache<String, Answer<T>> answers =
            Caffeine.newBuilder().maximumSize(MOST).executor(Runnable::run).build();
    private final ViewCoverage coverage;

    RecentAnswers(ViewCoverage coverage) {
        this.coverage = coverage;
    }

    /** For each change of a client or its keys, just after the store has made it. */
    static Change outlasted(Change change) {
        if (!change.declined()) {
            Pause.until(System.nanoTime() + LIFE_NANOS);
        }
        return change;
    }

    /** {@code shard} is the client's. A revocation there may have changed its count of revoked tokens. */
    Optional<T> find(String question, int shard) {
        return Optional.ofNullable(answers.getIfPresent(question))
                .filter(answer -> System.nanoTime() - answer.askedAt() < LIFE_NANOS
                        && !coverage.revokedHereSince(shard, answer.askedAt()))
                .map(Answer::value);
    }

    /** {@code askedAt} is from before the question was sent, by {@link System#nanoTime}. */
    Optional<T> keep(String question, long askedAt, Optional<T> answer) {
        answer.ifPresent(value -> answers.put(question, new Answer<>(value, askedAt)));
        return answer;
    }
}
