package dev.rescind.auth.key;

import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(name = "SigningKey")
public record SigningKeyView(
        String kid,
        String algorithm,

        @Schema(description = "Whether it signs new tokens.")
        boolean active,

        String createdAt,

        @Schema(description = "When it leaves the JWKS. Null for the active key.") @Nullable
        String publishedUntil) {}
