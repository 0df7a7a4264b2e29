package dev.rescind.auth.client;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(name = "NewClientKey")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record NewKey(
        @JsonUnwrapped KeyView stored,

        @Schema(description = "The secret of a key of that type. No later answer shows it.") @Nullable
        String key) {
    @Override
    public String toString() {
        return "NewKey[" + stored.id() + "]";
    }
}
