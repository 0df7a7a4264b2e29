package dev.rescind.auth.oauth;

import dev.rescind.auth.account.Users;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Caller;
import dev.rescind.auth.revocation.StoreGate;
import dev.rescind.auth.route.AnyOrigin;
import dev.rescind.auth.route.OAuthEndpoint;
import dev.rescind.auth.route.ThirdPartiesAllowed;
import dev.rescind.auth.session.AdminFactorRule;
import dev.rescind.common.shared.Protocol;
import dev.rescind.consumer.shared.http.Credentials;
import dev.rescind.consumer.shared.http.Refusals;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.VerifiedToken;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.Collections;
import java.util.Optional;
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
    private final AdminFactorRule admins;

    UserInfoResource(
            Caller caller, Users users, OwnTokens tokens, StoreGate gate, Audiences audiences, AdminFactorRule admins) {
        this.admins = admins;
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
        return describe(caller.find().orElseGet(() -> forAnotherAudience(http)));
    }

    private UserInfo describe(VerifiedToken shown) {
        VerifiedToken token = Caller.requireUser(shown);
        if (!token.client().equals(Protocol.OWN_CLIENT)
                && !token.scopes().contains(Scopes.OPENID)
                && !audiences.isIdentityOnly(token)) {
            throw Refusal.FORBIDDEN.exception();
        }
        return UserInfo.of(
                admins.limit(users.find(token.subject()).orElseThrow(Refusal.TOKEN_REVOKED::exception), token),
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
    public UserInfo post(RoutingContext http, UserInfoRequest sent) {
        Optional<String> inBody = sent.accessToken().optional();
        if (inBody.isEmpty()) {
            return get(http);
        }
        // RFC 6750 section 2: a client uses one way. Some send the same token in both, which leaves no doubt.
        Credentials other = Credentials.of(http.request());
        if (other.fromCookie()) {
            return describe(admitted(inBody.get(), http));
        }
        if (!other.tokens().contains(inBody.get().strip())) {
            throw ApiException.invalid("access_token is not the token of the Authorization header; send only one.");
        }
        return get(http);
    }

    private VerifiedToken forAnotherAudience(RoutingContext http) {
        Refusal refusal = Refusals.remembered(http);
        Credentials sent = Credentials.of(http.request());
        if (refusal != Refusal.TOKEN_WRONG_AUDIENCE || sent.fromCookie()) {
            throw refusal.exception();
        }
        return admitted(sent.tokens().get(0), http);
    }

    /** For any audience, unless it was exchanged, and so is meant for its one service alone. */
    private VerifiedToken admitted(String raw, RoutingContext http) {
        VerifiedToken token = tokens.accessToken(raw);
        if (token.claims().containsKey("act") && Collections.disjoint(token.audiences(), audiences.usual())) {
            throw Refusal.TOKEN_WRONG_AUDIENCE.exception();
        }
        return gate.admitBlocking(token, http).token();
    }
}
