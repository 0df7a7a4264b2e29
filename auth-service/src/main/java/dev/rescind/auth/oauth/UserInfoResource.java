package dev.rescind.auth.oauth;

import dev.rescind.auth.account.Users;
import dev.rescind.auth.http.Caller;
import dev.rescind.auth.revocation.StoreGate;
import dev.rescind.auth.route.AnyOrigin;
import dev.rescind.auth.route.OAuthEndpoint;
import dev.rescind.auth.route.ThirdPartiesAllowed;
import dev.rescind.common.shared.Protocol;
import dev.rescind.consumer.shared.http.Credentials;
import dev.rescind.consumer.shared.http.Refusals;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.VerifiedToken;
import dev.rescind.core.shared.view.Standing;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.security.SecurityRequirement;
import org.eclipse.microprofile.openapi.annotations.security.SecurityRequirementsSet;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** OpenID Connect Core section 5.3. It checks the caller itself, since a grant's token is good here for any audience. */
@Path("/oauth/userinfo")
@PermitAll
@OAuthEndpoint
@AnyOrigin
@ThirdPartiesAllowed
@Tag(name = "OAuth")
public class UserInfoResource {
    private final Caller caller;
    private final Users users;
    private final OwnTokens tokens;
    private final StoreGate gate;
    private final Audiences audiences;

    UserInfoResource(Caller caller, Users users, OwnTokens tokens, StoreGate gate, Audiences audiences) {
        this.caller = caller;
        this.users = users;
        this.tokens = tokens;
        this.gate = gate;
        this.audiences = audiences;
    }

    @GET
    @Operation(operationId = "getUserInfo", summary = "Show who the token's user is")
    @SecurityRequirementsSet(@SecurityRequirement(name = "accessToken"))
    @SecurityRequirementsSet(@SecurityRequirement(name = "accessCookie"))
    @APIResponse(responseCode = "401", description = "invalid_token")
    @APIResponse(
            responseCode = "403",
            description = "insufficient_scope: the token is a service's, or lacks the scope openid")
    public UserInfo get(RoutingContext http) {
        VerifiedToken token = Caller.requireUser(caller.find().orElseGet(() -> forAnotherAudience(http)));
        if (!token.client().equals(Protocol.OWN_CLIENT)
                && !token.scopes().contains(UserGrants.OPENID)
                && !audiences.isIdentityOnly(token)) {
            throw Refusal.FORBIDDEN.exception();
        }
        return UserInfo.of(
                users.find(token.subject()).orElseThrow(Refusal.TOKEN_REVOKED::exception),
                token.scopes(),
                token.firstParty());
    }

    @POST
    @Operation(operationId = "postUserInfo", summary = "Show who the token's user is, by POST")
    @SecurityRequirementsSet(@SecurityRequirement(name = "accessToken"))
    @SecurityRequirementsSet(@SecurityRequirement(name = "accessCookie"))
    @APIResponse(responseCode = "401", description = "invalid_token")
    @APIResponse(
            responseCode = "403",
            description = "insufficient_scope: the token is a service's, or lacks the scope openid")
    public UserInfo post(RoutingContext http) {
        return get(http);
    }

    /** Not one that was exchanged, which is meant for its one service alone. */
    private VerifiedToken forAnotherAudience(RoutingContext http) {
        Refusal refusal = Refusals.remembered(http);
        Credentials sent = Credentials.of(http.request());
        if (refusal == Refusal.TOKEN_WRONG_AUDIENCE && !sent.fromCookie()) {
            VerifiedToken token = tokens.accessToken(sent.tokens().get(0));
            if (!token.claims().containsKey("act")) {
                return gate.admit(token, Standing.LIVE).token();
            }
        }
        throw refusal.exception();
    }
}
