package dev.rescind.auth.feed;

import dev.rescind.auth.audit.Actor;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.journal.HttpFeed;
import dev.rescind.auth.store.Store;
import dev.rescind.core.shared.httpfeed.FeedAnswer;
import dev.rescind.core.shared.snapshot.SnapshotHead;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.File;
import java.util.Objects;
import java.util.regex.Pattern;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.security.SecurityRequirement;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/**
 * For a client with the scope {@code rescind:feed}, which sends its key by HTTP Basic. See
 * docs/reference/feed-protocol.md.
 */
@Path("/feed")
@PermitAll
@Tag(name = "Feed")
public class FeedResource {
    private static final String FORBIDDEN = "forbidden: the client lacks the scope rescind:feed";
    private static final Pattern NONCE = Pattern.compile("[A-Za-z0-9._~-]{1,128}");

    private final FeedClients clients;
    private final HttpFeed feed;
    private final Snapshots snapshots;
    private final HeldTokens tokens;

    FeedResource(FeedClients clients, HttpFeed feed, Snapshots snapshots, HeldTokens tokens) {
        this.clients = clients;
        this.feed = feed;
        this.snapshots = snapshots;
        this.tokens = tokens;
    }

    @POST
    @Operation(operationId = "followFeed", summary = "Wait for revocations, and renew a lease")
    @SecurityRequirement(name = "clientBasic")
    @APIResponse(responseCode = "401", description = "invalid_client")
    @APIResponse(responseCode = "403", description = FORBIDDEN)
    @APIResponse(responseCode = "409", description = "cursor_lost: load a snapshot")
    @APIResponse(responseCode = "410", description = "instance_signed_off")
    @APIResponse(responseCode = "429", description = "too_many_instances")
    public Uni<FeedAnswer> follow(RoutingContext http, FeedRequest sent) {
        return Uni.createFrom()
                .completionStage(clients.caller(http).thenCompose(client -> feed.poll(sent.checked(client))));
    }

    @GET
    @Path("snapshot")
    @Produces(MediaType.APPLICATION_OCTET_STREAM)
    @Operation(
            operationId = "getSnapshot",
            summary = "Download every live revocation",
            description =
                    "The header Rescind-Snapshot has its signature. The answer is 503 snapshot_pending while one is being made.")
    @SecurityRequirement(name = "clientBasic")
    @APIResponse(responseCode = "401", description = "invalid_client")
    @APIResponse(responseCode = "403", description = FORBIDDEN)
    public Uni<File> snapshot(
            RoutingContext http,
            @Parameter(description = "Up to 128 letters, digits and ._~-, which the signature names.")
                    @RestQuery
                    @Nullable
                    String nonce,
            @Parameter(description = "false if the caller goes on in Kafka, and so can take an older snapshot.")
                    @RestQuery
                    @Nullable
                    String follow) {
        return Uni.createFrom()
                .completionStage(clients.caller(http).thenCompose(client -> {
                    if (nonce != null && !NONCE.matcher(nonce).matches()) {
                        throw ApiException.invalid("nonce takes up to 128 letters, digits and ._~-.");
                    }
                    if (follow != null && !follow.matches("true|false")) {
                        throw ApiException.invalid("follow must be true or false.");
                    }
                    // Two requests may get different snapshots, whose parts must not be joined.
                    http.request().headers().remove("Range");
                    return snapshots.usable(!"false".equals(follow));
                }))
                // Signing may wait for Redis.
                .emitOn(Infrastructure.getDefaultWorkerPool())
                .map(snapshot -> {
                    http.response()
                            .putHeader(
                                    SnapshotHead.SIGNATURE_HEADER,
                                    snapshots.sign(snapshot, Objects.toString(nonce, "")));
                    return snapshot.file().toFile();
                });
    }

    @DELETE
    @Path("instances/{service}/{instance}")
    @Operation(operationId = "leaveFeed", summary = "Sign off an instance that has stopped serving")
    @SecurityRequirement(name = "clientBasic")
    @APIResponse(responseCode = "400", description = "invalid_request")
    @APIResponse(responseCode = "401", description = "invalid_client")
    @APIResponse(responseCode = "403", description = FORBIDDEN)
    public void signOff(RoutingContext http, @RestPath String service, @RestPath String instance) {
        feed.signOff(FeedRequest.name(service, instance, Store.join(clients.caller(http))));
    }

    @POST
    @Path("revocations")
    @Operation(operationId = "revokeHeldToken", summary = "Revoke a token that its holder has given up to this service")
    @SecurityRequirement(name = "clientBasic")
    @APIResponse(responseCode = "401", description = "invalid_client")
    @APIResponse(responseCode = "403", description = FORBIDDEN)
    public void revoke(RoutingContext http, HeldToken sent) {
        Actor.of(Actor.CLIENT, Store.join(clients.caller(http))).actsIn(http);
        tokens.revoke(http, sent.token().required().strip());
    }
}
