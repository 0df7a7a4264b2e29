package dev.rescind.auth.oauth;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.rescind.auth.body.BodyRules;
import dev.rescind.auth.body.Member;
import dev.rescind.auth.body.WholeBody;
import dev.rescind.common.shared.Protocol;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** Only a SAML grant may be large, and the names of both such grant types hold {@code saml2-}. */
@BodyRules(maxBytes = Protocol.MAX_SAML_BODY_BYTES, largeOnlyWith = "saml2-")
@Schema(description = "Each grant type reads the members that name it, and ignores the others.", examples = """
        {"grant_type": "client_credentials", "scope": "orders:read"}""")
public record TokenParameters(
        @Schema(required = true, description = "One of grant_types_supported in the discovery document.")
        Member<String> grantType,

        @JsonUnwrapped ClientProof client,
        @JsonUnwrapped Targets targets,

        @Schema(description = "Space-separated. By default all that the client or the grant has.")
        Member<String> scope,

        @Schema(description = "For authorization_code.") Member<String> code,

        @Schema(description = "For authorization_code: the PKCE verifier.")
        Member<String> codeVerifier,

        @Schema(description = "For authorization_code: that of the authorization request.")
        Member<String> redirectUri,

        @Schema(description = "For refresh_token.") Member<String> refreshToken,

        @Schema(description = "For password: the user's address.")
        Member<String> username,

        @Schema(description = "For password.") Member<String> password,

        @Schema(description = "For token exchange: an access token or a message context.")
        Member<String> subjectToken,

        @Schema(description = "For token exchange.") Member<String> subjectTokenType,

        @Schema(description = "For token exchange. By default an access token.")
        Member<String> requestedTokenType,

        @Schema(description = "Token exchange refuses it: the client that authenticates is the actor.")
        Member<String> actorToken,

        @Schema(description = "For the exchange into a context: the JWK of the P-256 key that will sign the records.")
        Member<String> publicKey,

        @Schema(description = "For token exchange: a space-separated subset of the subject token's roles.")
        Member<String> roles,

        @Schema(description = "For the SAML grants.") Member<String> assertion,

        @Schema(
                description =
                        "For a service that was sent an assertion: the space-separated URLs by which it is known.")
        Member<String> recipients,

        @Schema(description = "For password: a code or a recovery code, if the account has a second factor.")
        Member<String> otp,

        WholeBody whole) {}
