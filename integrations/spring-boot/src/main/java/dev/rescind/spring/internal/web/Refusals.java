package dev.rescind.spring.internal.web;

import dev.rescind.core.shared.http.RefusalHeaders;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.core.AuthenticationException;

/** The one place where a refusal becomes an HTTP answer and is counted. */
public final class Refusals {
    private final Map<Refusal, LongAdder> counts = new ConcurrentHashMap<>();

    private final RefusalHeaders headers;

    public Refusals(RefusalHeaders headers) {
        this.headers = headers;
    }

    public Answer answer(Refusal refusal, Visit visit) {
        counter(refusal).increment();
        return Answer.problem(
                refusal.status(), refusal.code(), refusal.detail(), headers.of(refusal, visit.cameAsDpop()));
    }

    /**
     * Rescind's answer to a request that has failed. Empty if Spring Security and the application's handlers should
     * give it, which they may unless their 401 or login page would hide the cause, or they had let the caller in.
     */
    public Optional<Answer> answer(Throwable failure, Visit visit) {
        if (RefusedException.unwrap(failure) instanceof RefusedException refused) {
            return Optional.of(answer(refused.refusal(), visit));
        }
        if (Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(10)
                .noneMatch(it -> it instanceof AccessDeniedException || it instanceof AuthenticationException)) {
            return Optional.empty();
        }
        visit.deny();
        return visit.refusal()
                .filter(refusal -> refusal.status() != 401 || visit.isWithdrawn())
                .map(refusal -> answer(refusal, visit));
    }

    public long count(Refusal refusal) {
        return counter(refusal).sum();
    }

    private LongAdder counter(Refusal refusal) {
        return counts.computeIfAbsent(refusal, first -> new LongAdder());
    }
}
