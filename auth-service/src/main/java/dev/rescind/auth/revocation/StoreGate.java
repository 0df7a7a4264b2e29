package dev.rescind.auth.revocation;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.auth.route.OnlyRevokes;
import dev.rescind.auth.route.Route;
import dev.rescind.auth.route.Routes;
import dev.rescind.auth.route.ThirdPartiesAllowed;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import dev.rescind.common.Revocation;
import dev.rescind.common.shared.ForeignIds;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Protocol;
import dev.rescind.consumer.shared.http.Gate;
import dev.rescind.consumer.shared.http.Presentations;
import dev.rescind.core.shared.token.Admission;
import dev.rescind.core.shared.token.AdmittedToken;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.VerifiedToken;
import dev.rescind.core.shared.view.Standing;
import io.vertx.ext.web.RoutingContext;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Refuses a token that either the view or the store says is revoked. Enforces {@link OnlyRevokes} and {@link ThirdPartiesAllowed}. */
@Singleton
public final class StoreGate implements Gate {
    static final String STARTED = StoreGate.class.getName();

    private static final int THUMBPRINT_CHARS = 43;

    private final Admission admission;
    private final Store store;
    private final Routes routes;
    private final Presentations presentations;
    private final ViewCoverage coverage;

    StoreGate(Admission admission, Store store, Routes routes, Presentations presentations, ViewCoverage coverage) {
        this.coverage = coverage;
        this.presentations = presentations;
        this.admission = admission;
        this.store = store;
        this.routes = routes;
    }

    @Override
    public CompletableFuture<AdmittedToken> admit(VerifiedToken token, RoutingContext request) {
        request.put(STARTED, System.nanoTime());
        // The store is not asked: a retry must go on getting 503 until the log has the entry.
        if (request.request().method().name().equals("DELETE")
                && request.normalizedPath().equals(Route.LIBRARY_PATH)) {
            return CompletableFuture.completedFuture(admission.admitEvenIfStale(token, presentations.of(request)));
        }
        // The worst that a token revoked a moment ago can do there is to end its own session again.
        boolean byView = request.normalizedPath().equals("/logout") && viewCovers(token);
        AdmittedToken admitted = admitToRoute(token, request);
        return byView
                ? CompletableFuture.completedFuture(admitted)
                : refuseStored(token, Standing.LIVE).thenApply(passed -> admitted);
    }

    /** For a route that finds its caller's token itself. */
    public AdmittedToken admitBlocking(VerifiedToken token, RoutingContext request) {
        AdmittedToken admitted = admitToRoute(token, request);
        return Store.join(refuseStored(token, Standing.LIVE).thenApply(passed -> admitted));
    }

    private AdmittedToken admitToRoute(VerifiedToken token, RoutingContext request) {
        String path = request.normalizedPath();
        String method = request.request().method().name();
        AdmittedToken admitted = routes.routeIs(method, path, route -> route.declares(OnlyRevokes.class))
                ? admission.admitEvenIfStale(token, presentations.of(request))
                : admission.admit(token, presentations.of(request));
        // What was exchanged for another issuer's token has that issuer's roles and scopes, which mean nothing here.
        Predicate<Route> open = token.claims().containsKey(Protocol.ORIGIN_ISSUER)
                ? Route::isFromLibrary
                : StoreGate::allowsThirdParties;
        if (!token.firstParty() && !routes.routeIs(method, path, open)) {
            throw Refusal.FORBIDDEN.exception();
        }
        return admitted;
    }

    private static boolean allowsThirdParties(Route route) {
        return route.declares(ThirdPartiesAllowed.class) || route.isFromLibrary();
    }

    /** For a token that came in a body. Blocks. */
    public AdmittedToken admit(VerifiedToken token, Standing tolerated) {
        return Store.join(admitAsync(token, tolerated));
    }

    /** For a token that is only asked about. It spares the store while the view knows as much. */
    public CompletableFuture<AdmittedToken> inspect(VerifiedToken token) {
        return viewCovers(token)
                ? CompletableFuture.completedFuture(admission.admit(token, Standing.LIVE))
                : admitAsync(token, Standing.LIVE);
    }

    private boolean viewCovers(VerifiedToken token) {
        return storedIds(token).allMatch(coverage::covers);
    }

    /** All but those of signing keys, since a revoked key leaves the key ring. */
    private static Stream<String> storedIds(VerifiedToken token) {
        return token.ids().stream().filter(id -> id.length() != THUMBPRINT_CHARS || ForeignIds.isForeign(id));
    }

    private CompletableFuture<AdmittedToken> admitAsync(VerifiedToken token, Standing tolerated) {
        AdmittedToken admitted = admission.admit(token, tolerated);
        return refuseStored(token, tolerated).thenApply(passed -> admitted);
    }

    /** One call as a rule, since a token's ids are minted into its session's shard. */
    private CompletableFuture<Void> refuseStored(VerifiedToken token, Standing tolerated) {
        Map<Integer, Request> questions = new HashMap<>();
        storedIds(token)
                .forEach(id -> questions
                        .computeIfAbsent(
                                Shards.of(id),
                                shard -> Request.cmd(Command.HMGET).arg(Shards.prefix(shard) + "revocations"))
                        .arg(id));
        return CompletableFuture.allOf(questions.entrySet().stream()
                .map(question -> store.send(question.getKey(), question.getValue())
                        .thenAccept(entries -> {
                            for (var entry : entries) {
                                if (entry != null
                                        && (tolerated == Standing.LIVE
                                                || !Json.read(entry.toString(UTF_8), Revocation.class)
                                                        .voluntary())) {
                                    throw Refusal.TOKEN_REVOKED.exception();
                                }
                            }
                        }))
                .toArray(CompletableFuture<?>[]::new));
    }
}
