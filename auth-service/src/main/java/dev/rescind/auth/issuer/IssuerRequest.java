package dev.rescind.auth.issuer;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.body.BodyRules;
import dev.rescind.auth.body.Member;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@BodyRules(
        refuseUnknown = true,
        ignored = {"created_at", "link", "last_heartbeat_at", "revocation"})
@Schema(
        description = "An issuer to register, or the members to replace in one. Null gives a member its default.",
        examples = """
    {"id": "corp", "issuer": "https://login.example.org/realms/corp", "preset": "keycloak", "audience": "account", "max_token_lifetime": 300}""")
public record IssuerRequest(
        @Schema(description = "Required to register an issuer, and fixed from then on.")
        Member<String> id,

        @Schema(description = "Its tokens' iss. Required to register an issuer, and fixed from then on.")
        Member<String> issuer,

        @Schema(description = "Required. One string or a list, of which a token's aud must hold one.")
        Member<Object> audience,

        @Schema(description = "Required. In seconds; a token that lives longer is refused.")
        Member<Long> maxTokenLifetime,

        @Schema(description = "keycloak, auth0, okta, entra or cognito.")
        Member<String> preset,

        @Schema(description = "By default it is found by discovery.")
        Member<String> jwksUrl,

        @Schema(description = "A path, or a list of paths, for any of token, session, user, client and roles.")
        Member<ObjectNode> claims,

        @Schema(description = "The seconds by which the issuer dates iat back. By default 300 for entra, and else 0.")
        Member<Long> issuedAtOffset,

        @Schema(description = "For how many seconds a heartbeat counts. By default 30.")
        Member<Long> heartbeatTimeout,

        @Schema(description = "While no heartbeat counts, services answer this issuer's tokens with 503.")
        Member<Boolean> requireHeartbeat,

        @Schema(description = "The iss of its logout tokens and security events, if that is another.")
        Member<String> signalIssuer,

        @Schema(description = "The keys of signal_issuer. By default they are found by discovery.")
        Member<String> signalJwksUrl,

        @Schema(
                description =
                        "What the aud of its logout tokens and security events must hold. By default any will do.")
        Member<String> signalAudience) {}
