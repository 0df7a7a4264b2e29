package dev.rescind.consumer.shared.http;

import dev.rescind.consumer.shared.metrics.Metrics;
import dev.rescind.core.shared.report.InstanceReport;
import dev.rescind.core.shared.token.Refusal;
import io.micrometer.core.instrument.Counter;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/** The one place where a refusal becomes an HTTP answer and is counted. */
@Singleton
public final class Refusals {
    private static final String REMEMBERED = Refusal.class.getName();
    private static final String COUNTED = REMEMBERED + ".counted";

    private final Map<Refusal, Counter> counters = new EnumMap<>(Refusal.class);

    Refusals(Metrics metrics) {
        for (Refusal refusal : Refusal.values()) {
            counters.put(refusal, metrics.registry().counter(InstanceReport.REFUSALS, "reason", refusal.code()));
        }
    }

    public static void remember(RoutingContext request, Refusal refusal) {
        request.put(REMEMBERED, refusal);
    }

    /** Why this request's caller is anonymous. */
    public static Refusal remembered(RoutingContext request) {
        return request.get(REMEMBERED, Refusal.TOKEN_MISSING);
    }

    /** Counts each request once, however often it is asked. */
    public Problem unauthenticated(RoutingContext request) {
        boolean first = request.data().put(COUNTED, true) == null;
        return first ? counted(remembered(request)) : Problem.of(remembered(request));
    }

    public Problem counted(Refusal refusal) {
        Objects.requireNonNull(counters.get(refusal)).increment();
        return Problem.of(refusal);
    }
}
