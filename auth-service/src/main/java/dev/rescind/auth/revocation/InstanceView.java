package dev.rescind.auth.revocation;

import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(name = "Instance", description = "A running service that follows the revocation log.")
public record InstanceView(
        String id,
        String service,

        @Schema(description = "Whether its lease may still run.")
        boolean live,

        @Schema(description = "How many records of the log it has yet to read.")
        long lag,

        String lastHeardAt,
        boolean servesWhileStale) {}
