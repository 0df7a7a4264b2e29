package dev.rescind.auth.revocation;

import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.store.Pause;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jboss.resteasy.reactive.RestResponse;

/** Makes a change and waits, for a bounded time, to say how far its revocations have come. */
@Singleton
public final class Reports {
    /** A logout is answered within 5 s whatever hangs. */
    private static final long DEADLINE_NANOS = Duration.ofMillis(4500).toNanos();

    private static final long WINDOW_NANOS = ViewCoverage.WINDOW.toNanos();

    private final EnforcementTimer timer;
    private final LogKeeper keeper;
    private final Cascades cascades;

    Reports(EnforcementTimer timer, LogKeeper keeper, Cascades cascades) {
        this.cascades = cascades;
        this.timer = timer;
        this.keeper = keeper;
    }

    /** Answers with the report: 200, or 202 while only the store has the revocation. */
    public RestResponse<Report> answer(RoutingContext request, Supplier<Change> change) {
        return of(request, change).toResponse();
    }

    /** The query is read first, so that a bad one changes nothing. */
    public Report of(RoutingContext request, Supplier<Change> change) {
        String wait =
                Objects.toString(request.request().getParam("wait"), "").strip().toLowerCase(Locale.ROOT);
        if (!Set.of("", "published", "enforced").contains(wait)) {
            throw ApiException.invalid("wait must be enforced or published.");
        }
        return of(request, wait.equals("enforced"), change);
    }

    public Report of(RoutingContext request, boolean enforced, Supplier<Change> change) {
        long deadline = request.get(StoreGate.STARTED, System.nanoTime()) + DEADLINE_NANOS;
        long started = System.nanoTime();
        String log = keeper.log();
        Change made = cascades.follow(change.get());
        Report report = await(made, deadline);
        if (made.completeness() == Completeness.STORE_EVICTED) {
            throw new ApiException(
                    503,
                    "store_evicted",
                    "Redis has evicted keys, so sessions may have been missed; those that were found are revoked. Set maxmemory-policy noeviction.");
        }
        var timed = new EnforcementTimer.Made(made, report, log, started, deadline);
        if (!enforced) {
            timer.offer(timed);
        }
        Report reached = enforced ? timer.await(timed) : report;
        return made.completeness() == Completeness.COMPLETE ? reached : reached.incomplete();
    }

    Report await(Change change, long deadline) {
        int revoked = change.revoked();
        long stored = System.nanoTime();
        try {
            change.delivery().get(Math.min(WINDOW_NANOS, deadline - stored), TimeUnit.NANOSECONDS);
            return new Report(revoked, "published", null);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException | TimeoutException e) {
            // Only the store has it, so it is acknowledged only if a failover would keep it.
            change.requireDurable();
        }
        // Even if Kafka has failed at once: until then, another instance may answer from a view that lacks it.
        Pause.until(stored + WINDOW_NANOS);
        return new Report(revoked, "recorded", null);
    }

    /** Answers an edit with the edited thing. If the edit revokes, the report is a member of it. */
    public <T, V> RestResponse<Edited<V>> edited(RoutingContext request, Supplier<Edit<T>> edit, Function<T, V> view) {
        List<Edit<T>> made = new ArrayList<>();
        Report report = of(request, () -> {
            made.add(edit.get());
            return made.get(0).change();
        });
        made.get(0).change().requireDurable();
        return report.answerWith(
                new Edited<>(view.apply(made.get(0).edited()), made.get(0).revokes() ? report : null));
    }
}
