package dev.rescind.consumer.internal.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.common.shared.Json;
import dev.rescind.consumer.internal.identity.Identities;
import dev.rescind.consumer.shared.http.Problem;
import dev.rescind.consumer.shared.http.TokenRevoker;
import dev.rescind.consumer.shared.http.WithheldToken;
import dev.rescind.consumer.shared.settings.ConsumerSettings;
import dev.rescind.core.shared.feed.LogPages;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.VerifiedToken;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.core.shared.view.Standing;
import io.quarkus.security.ForbiddenException;
import io.quarkus.security.UnauthorizedException;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.PermitAll;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** The methods check the caller themselves: while switched off, the routes are 404 with or without a token. */
@Path("/tokens/revocation")
@PermitAll
@Singleton
public class RevocationResource {
    private static final int MAX_PAGE = 1000;

    private final boolean enabled;
    private final SecurityIdentity identity;
    private final TokenRevoker revoker;
    private final RevokedIds view;
    private final LogPages pages;

    @Inject
    RevocationResource(
            ConsumerSettings settings,
            SecurityIdentity identity,
            TokenRevoker revoker,
            RevokedIds view,
            LogPages pages) {
        this.enabled = settings.revocationApi().enabled();
        this.identity = identity;
        this.revoker = revoker;
        this.view = view;
        this.pages = pages;
    }

    @DELETE
    public Response revoke() {
        requireEnabled();
        // Giving up a token needs no scope.
        revoker.revoke(WithheldToken.of(identity).orElseGet(this::caller));
        return Response.ok("revoked", MediaType.TEXT_PLAIN).build();
    }

    @GET
    @Path("{jti}")
    public Response isRevoked(@PathParam("jti") String jti) {
        caller();
        boolean revoked = view.standing(jti) != Standing.LIVE;
        return Response.status(revoked ? 200 : 404)
                .type(MediaType.TEXT_PLAIN)
                .header("Cache-Control", "no-store")
                .entity(Boolean.toString(revoked))
                .build();
    }

    @GET
    @Path("list")
    public Response list(@QueryParam("cursor") @Nullable String cursor, @QueryParam("limit") @Nullable String limit) {
        if (!caller().firstParty() || !identity.hasRole("admin")) {
            throw new ForbiddenException();
        }
        long from = number(cursor, 0);
        long most = number(limit, MAX_PAGE);
        if (from < 0 || most < 1 || most > MAX_PAGE) {
            return new Problem(
                            400,
                            "invalid_request",
                            "cursor must be the next of an earlier page, and limit from 1 to " + MAX_PAGE + ".")
                    .toResponse();
        }
        try {
            return Response.ok(Json.write(pages.read(from, (int) most)).getBytes(UTF_8), MediaType.APPLICATION_JSON)
                    .build();
        } catch (KafkaException e) {
            throw Refusal.LOG_UNAVAILABLE.exception();
        }
    }

    private void requireEnabled() {
        if (!enabled) {
            throw new NotFoundException();
        }
    }

    private VerifiedToken caller() {
        requireEnabled();
        if (identity.isAnonymous()) {
            throw new UnauthorizedException();
        }
        return Identities.tokenOf(identity).orElseThrow(Refusal.TOKEN_WRONG_ISSUER::exception);
    }

    private static long number(@Nullable String text, long absent) {
        return text == null || text.isBlank()
                ? absent
                : text.strip().matches("[0-9]{1,18}") ? Long.parseLong(text.strip()) : -1;
    }
}
