package dev.rescind.auth.oauth;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.rescind.auth.body.Member;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(description = "No token_type_hint is needed, since the two kinds of token look different.", examples = """
        {"token": "an access token or a refresh token"}""")
public record TokenInQuestion(
        @Schema(required = true) Member<String> token,
        @JsonUnwrapped ClientProof client) {}
