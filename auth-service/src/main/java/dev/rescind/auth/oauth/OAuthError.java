package dev.rescind.auth.oauth;

import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(description = "An error in the form of RFC 6749 section 5.2.", examples = """
        {"error": "invalid_request", "error_description": "grant_type is missing.", "code": "invalid_request"}""")
public record OAuthError(
        String error,
        String errorDescription,

        @Schema(description = "The code that a problem document would have, which is often more exact than error.")
        String code) {}
