package dev.rescind.consumer.shared.http;

import dev.rescind.consumer.shared.metrics.Metrics;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import dev.rescind.core.shared.http.RefusalHeaders;
import dev.rescind.core.shared.report.InstanceReport;
import dev.rescind.core.shared.token.BearerHeader;
import dev.rescind.core.shared.token.Refusal;
import io.micrometer.core.instrument.Counter;
import io.smallrye.common.vertx.VertxContext;
import io.vertx.core.Vertx;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/** The one place where a refusal becomes an HTTP answer and is counted. */
@Singleton
public final class Refusals {
    /** On the request's Vert.x context, for a gRPC call, which cannot reach its routing context. */
    public static final String OF_HOLDER = Refusal.class.getName() + ".holder";

    private static final String REMEMBERED = Refusal.class.getName();
    private static final String COUNTED = REMEMBERED + ".counted";

    private final Map<Refusal, Counter> counters = new EnumMap<>(Refusal.class);

    /** A provider, since exception mappers are made before the settings can be read. */
    private final Provider<CheckedSettings> settings;

    Refusals(Metrics metrics, Provider<CheckedSettings> settings) {
        this.settings = settings;
        for (Refusal refusal : Refusal.values()) {
            counters.put(refusal, metrics.registry().counter(InstanceReport.REFUSALS, "reason", refusal.code()));
        }
    }

    public static void remember(RoutingContext request, Refusal refusal) {
        request.put(REMEMBERED, refusal);
        if (refusal.isOfHolder() && VertxContext.isOnDuplicatedContext()) {
            Vertx.currentContext().putLocal(OF_HOLDER, refusal);
        }
    }

    /** Why this request's caller is anonymous. */
    public static Refusal remembered(RoutingContext request) {
        return request.get(REMEMBERED, Refusal.TOKEN_MISSING);
    }

    /** Counts each request once, however often it is asked. */
    public Problem unauthenticated(RoutingContext request) {
        Refusal refusal = remembered(request);
        if (request.data().put(COUNTED, true) == null) {
            count(refusal);
        }
        return problem(refusal, BearerHeader.isDpop(request.request().getHeader("Authorization")));
    }

    public Problem counted(Refusal refusal) {
        count(refusal);
        return problem(refusal, false);
    }

    private void count(Refusal refusal) {
        Objects.requireNonNull(counters.get(refusal)).increment();
    }

    private Problem problem(Refusal refusal, boolean asDpop) {
        RefusalHeaders headers = new RefusalHeaders(settings.get().resourceMetadata());
        return new Problem(refusal.status(), refusal.code(), refusal.detail(), headers.of(refusal, asDpop));
    }
}
