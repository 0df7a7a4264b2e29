package dev.rescind.consumer.internal.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.consumer.internal.identity.Identities;
import dev.rescind.consumer.shared.http.Problem;
import dev.rescind.consumer.shared.http.TokenRevoker;
import dev.rescind.consumer.shared.http.WithheldToken;
import dev.rescind.consumer.shared.settings.ConsumerSettings;
import dev.rescind.core.shared.engine.RevocationRoutes;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.VerifiedToken;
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
import org.jspecify.annotations.Nullable;

/** The methods check the caller themselves: while switched off, the routes are 404 with or without a token. */
@Path("/tokens/revocation")
@PermitAll
@Singleton
public class RevocationResource {

    private final boolean enabled;
    private final SecurityIdentity identity;
    private final TokenRevoker revoker;
    private final RevocationRoutes routes;

    @Inject
    RevocationResource(
            ConsumerSettings settings, SecurityIdentity identity, TokenRevoker revoker, RevocationRoutes routes) {
        this.enabled = settings.revocationApi().enabled();
        this.identity = identity;
        this.revoker = revoker;
        this.routes = routes;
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
        boolean revoked = routes.isRevoked(caller(), jti);
        return Response.status(revoked ? 200 : 404)
                .type(MediaType.TEXT_PLAIN)
                .header("Cache-Control", "no-store")
                .entity(Boolean.toString(revoked))
                .build();
    }

    @GET
    @Path("list")
    public Response list(@QueryParam("cursor") @Nullable String cursor, @QueryParam("limit") @Nullable String limit) {
        try {
            return Response.ok(
                            routes.list(caller(), identity.hasRole("admin"), cursor, limit)
                                    .getBytes(UTF_8),
                            MediaType.APPLICATION_JSON)
                    .build();
        } catch (IllegalArgumentException e) {
            return new Problem(400, "invalid_request", String.valueOf(e.getMessage())).toResponse();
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
}
