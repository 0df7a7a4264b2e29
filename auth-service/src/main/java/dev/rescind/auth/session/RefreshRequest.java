package dev.rescind.auth.session;

import dev.rescind.auth.body.Member;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(examples = """
        {"refresh_token": "the refresh_token of the last answer"}""")
public record RefreshRequest(
        @Schema(description = "Without it the refresh cookie is used, and the answer goes into cookies.")
        Member<String> refreshToken,

        @Schema(description = "Puts the tokens into HttpOnly cookies, and not into the answer.")
        Member<Boolean> cookie) {}
