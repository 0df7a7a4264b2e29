package dev.rescind.auth.oauth;

import dev.rescind.auth.http.Answers;
import dev.rescind.auth.route.AnyOrigin;
import dev.rescind.auth.settings.AuthSettings;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestResponse;

@Path("/.well-known")
@PermitAll
@AnyOrigin
@Tag(name = "Discovery")
public class DiscoveryResource {
    private final ServerMetadata metadata;

    DiscoveryResource(CheckedSettings settings, AuthSettings auth) {
        metadata =
                ServerMetadata.of(settings.issuer(), auth.clientCertificates().enabled());
    }

    @GET
    @Path("openid-configuration")
    @Operation(operationId = "getOpenIdConfiguration", summary = "Describe this OpenID Connect provider")
    public RestResponse<ServerMetadata> openIdConfiguration() {
        return Answers.ok(metadata);
    }

    @GET
    @Path("oauth-authorization-server")
    @Operation(operationId = "getAuthorizationServerMetadata", summary = "Describe this OAuth authorization server")
    public RestResponse<ServerMetadata> authorizationServer() {
        return Answers.ok(metadata);
    }
}
