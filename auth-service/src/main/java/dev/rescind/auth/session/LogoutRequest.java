package dev.rescind.auth.session;

import dev.rescind.auth.body.Member;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(examples = """
        {"refresh_token": "the refresh_token of the session"}""")
public record LogoutRequest(
        @Schema(description = "Stands in for an access token that has expired.")
        Member<String> refreshToken) {}
