package dev.rescind.auth.session;

import dev.rescind.auth.body.BodyRules;
import dev.rescind.auth.body.Member;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@BodyRules(parseOnDemand = true)
@Schema(description = "Not read if X-API-Key is sent.", examples = """
        {"email": "me@example.org", "password": "correct horse battery", "device": "Work laptop"}""")
public record LoginRequest(
        @Schema(required = true) Member<String> email,
        @Schema(required = true) Member<String> password,

        @Schema(description = "A code or a recovery code, if the account has a second factor.")
        Member<String> otp,

        @Schema(description = "A name for the session. By default it comes from User-Agent.")
        Member<String> device,

        @Schema(description = "Puts the tokens into HttpOnly cookies, and not into the answer.")
        Member<Boolean> cookie) {}
