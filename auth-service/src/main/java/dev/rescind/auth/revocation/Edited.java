package dev.rescind.auth.revocation;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@JsonInclude(JsonInclude.Include.NON_NULL)
public record Edited<T>(
        @JsonUnwrapped T edited,

        @Schema(description = "Only if the edit revoked something.") @Nullable
        Report revocation) {}
