package dev.rescind.auth.account;

import dev.rescind.auth.body.Member;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(examples = """
        {"email": "me@example.org", "password": "correct horse battery"}""")
public record SignupRequest(
        @Schema(required = true) Member<String> email,
        @Schema(required = true) Member<String> password) {}
