package dev.rescind.auth.issuer;

import dev.rescind.auth.body.BodyRules;
import dev.rescind.auth.body.Member;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@BodyRules(refuseUnknown = true)
@Schema(
        name = "IssuerRevocation",
        description = "One of token, session, session with client, user, client, or all.",
        examples = """
    {"user": "auth0|5f7c8ec7c33c6c004bbafe82"}""")
public record RevocationRequest(
        @Schema(description = "The id of one token, such as its jti, or the token itself.")
        Member<String> token,

        Member<String> session,
        Member<String> user,
        Member<String> client,
        Member<Boolean> all,

        @Schema(description = "When access ended, in seconds since 1970; by default now. Later tokens are spared.")
        Member<Long> at,

        @Schema(description = "Up to 64 lower-case letters, digits and _. By default issuer_revocation.")
        Member<String> reason) {}
