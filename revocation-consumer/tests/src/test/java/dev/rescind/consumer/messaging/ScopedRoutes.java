package dev.rescind.consumer.messaging;

import io.quarkus.arc.properties.IfBuildProperty;
import io.quarkus.security.Authenticated;
import io.quarkus.security.PermissionsAllowed;
import io.quarkus.security.StringPermission;
import io.quarkus.security.identity.AuthenticationRequestContext;
import io.quarkus.security.identity.CurrentIdentityAssociation;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.SecurityIdentityAugmentor;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.PermitAll;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.jwt.JsonWebToken;
import org.jboss.resteasy.reactive.RestPath;

@Path("/apps")
@Singleton
@IfBuildProperty(name = Shop.SWITCH, stringValue = "true")
public class ScopedRoutes {
    /** As an application that looks up its users' rights would. */
    @Singleton
    @IfBuildProperty(name = Shop.SWITCH, stringValue = "true")
    static class Promotions implements SecurityIdentityAugmentor {
        @Override
        public Uni<SecurityIdentity> augment(SecurityIdentity identity, AuthenticationRequestContext context) {
            boolean promoted = identity.getPrincipal() instanceof JsonWebToken token && token.containsClaim("promoted");
            return Uni.createFrom()
                    .item(
                            promoted
                                    ? QuarkusSecurityIdentity.builder(identity)
                                            .addRole("admin")
                                            .addPermissionAsString("orders:write")
                                            .build()
                                    : identity);
        }
    }

    @Inject
    Senders senders;

    @Inject
    SecurityIdentity identity;

    @Inject
    CurrentIdentityAssociation association;

    /** Works on a copy of the identity, as a security policy that adds to it would. */
    @POST
    @Path("copy/{payload}")
    @PermitAll
    public CompletionStage<Void> copy(@RestPath String payload) {
        association.setIdentity(
                QuarkusSecurityIdentity.builder(association.getIdentity()).build());
        return identity.checkPermission(new StringPermission("orders", "write"))
                .subscribeAsCompletionStage()
                .thenCompose(granted -> senders.send("lenient", payload));
    }

    @GET
    @Path("authenticated")
    @Authenticated
    public void authenticated() {}

    @GET
    @Path("roles")
    @PermissionsAllowed("orders:read")
    public String roles() {
        return String.join(",", identity.getRoles());
    }

    @GET
    @Path("both")
    @PermissionsAllowed(
            value = {"orders:read", "photos"},
            inclusive = true)
    public void both() {}

    @POST
    @Path("queue/{payload}")
    @PermissionsAllowed("orders:write")
    public CompletionStage<Void> queue(@RestPath String payload) {
        return senders.send("lenient", payload);
    }
}
