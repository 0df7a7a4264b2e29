package dev.rescind.auth.client;

import dev.rescind.auth.http.Text;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(name = "ClientKey")
public record KeyView(
        String id,

        @Schema(description = "secret, or the member of the request that registered it, such as public_key.")
        String type,

        String name,
        String createdAt,
        @Nullable String expiresAt,
        @Nullable String lastUsedAt) {
    public static KeyView of(StoredKey key) {
        return new KeyView(
                key.id(),
                key.type(),
                key.name(),
                Text.time(key.created()),
                key.expires() == 0 ? null : Text.time(key.expires()),
                key.used() == 0 ? null : Text.time(key.used()));
    }
}
