package dev.rescind.core.shared.report;

import dev.rescind.core.shared.engine.Engine;
import dev.rescind.core.shared.feed.Freshness;
import dev.rescind.core.shared.token.IssuerKeys;
import dev.rescind.core.shared.view.RevokedIds;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The metrics and the health details of docs/operations/monitoring.md. */
public record InstanceReport(Engine engine, RevokedIds view, Freshness freshness, IssuerKeys keys) {
    /** The counter of refusals, whose tag {@code reason} is a refusal's code. */
    public static final String REFUSALS = "rescind.refusals";

    public List<Measure> measures() {
        return List.of(
                new Measure("rescind.view.size", false, view::size),
                new Measure(
                        "rescind.feed.lag", false, () -> (double) engine.feed().lag()),
                new Measure(
                        "rescind.feed.staleness.seconds",
                        false,
                        () -> freshness.age().toMillis() / 1000.0),
                new Measure("rescind.feed.failing.paths", false, () -> (double)
                        Stream.of(engine.feed().logTrouble(), engine.feed().httpTrouble())
                                .filter(Optional::isPresent)
                                .count()),
                new Measure("rescind.token.cache.size", false, () ->
                        (double) engine.verifier().cached()),
                new Measure("rescind.connections.watched", false, engine.connections()::count),
                new Measure("rescind.feed.unreadable", true, () ->
                        (double) engine.feed().unreadable()),
                new Measure("rescind.jwks.fetches", true, () -> (double) keys.fetches()),
                new Measure("rescind.observer.dropped", true, () -> (double) engine.droppedEvents()));
    }

    /** Each value is a string, a number or a boolean. */
    public Map<String, Object> details() {
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("instance", engine.feed().instance());
        details.put("entries", view.size());
        details.put("lag", engine.feed().lag());
        details.put("stale", freshness.isStale());
        details.put("staleness_ms", freshness.age().toMillis());
        engine.feed().logTrouble().ifPresent(cause -> details.put("log", cause));
        engine.feed().httpTrouble().ifPresent(cause -> details.put("http_feed", cause));
        keys.trouble().ifPresent(cause -> details.put("keys", cause));
        engine.issuers().troubles().forEach((id, trouble) -> details.put("issuer_" + id, trouble));
        return details;
    }
}
