package dev.rescind.auth.feed;

import dev.rescind.auth.body.BodyRules;
import dev.rescind.auth.body.Member;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@BodyRules(parseOnDemand = true)
@Schema(examples = """
{"token": "eyJhbGciOiJSUzI1NiJ9.e30.c2ln"}""")
public record HeldToken(
        @Schema(required = true, description = "An access token of Rescind's, or of a registered issuer.")
        Member<String> token) {}
