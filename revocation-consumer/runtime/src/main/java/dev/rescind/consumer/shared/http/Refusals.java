package dev.rescind.consumer.shared.http;

import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.security.ForbiddenException;
import io.quarkus.security.UnauthorizedException;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.ProcessingException;
import jakarta.ws.rs.core.Response;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jboss.resteasy.reactive.server.UnwrapException;

/** The one place where a refusal becomes an HTTP answer and is counted. */
@Singleton
@UnwrapException({CompletionException.class, ProcessingException.class})
public class Refusals {
    private static final String REMEMBERED = Refusal.class.getName();

    private final Map<Refusal, Counter> counters = new EnumMap<>(Refusal.class);

    Refusals(MeterRegistry registry) {
        for (Refusal refusal : Refusal.values()) {
            counters.put(refusal, registry.counter("rescind.refusals", "reason", refusal.code()));
        }
    }

    public static void remember(RoutingContext request, Refusal refusal) {
        request.put(REMEMBERED, refusal);
    }

    /** Why this request's caller is anonymous. */
    public static Refusal remembered(RoutingContext request) {
        return request.get(REMEMBERED, Refusal.TOKEN_MISSING);
    }

    public Problem unauthenticated(RoutingContext request) {
        return counted(remembered(request));
    }

    @ServerExceptionMapper(UnauthorizedException.class)
    public Response anonymous(RoutingContext request) {
        return unauthenticated(request).toResponse();
    }

    @ServerExceptionMapper(ForbiddenException.class)
    public Response forbidden() {
        return counted(Refusal.FORBIDDEN).toResponse();
    }

    @ServerExceptionMapper
    public Response refused(RefusedException refused) {
        return counted(refused.refusal()).toResponse();
    }

    public Problem counted(Refusal refusal) {
        Objects.requireNonNull(counters.get(refusal)).increment();
        return Problem.of(refusal);
    }
}
