package dev.rescind.consumer.service;

import io.quarkus.security.PermissionsAllowed;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.jwt.Claim;
import org.eclipse.microprofile.jwt.JsonWebToken;

@Path("/")
@RequestScoped
public class Routes {
    @Inject
    JsonWebToken token;

    @Inject
    SecurityIdentity identity;

    @Inject
    @Claim("plan")
    String plan;

    @GET
    @Path("public")
    @PermitAll
    public String open() {
        return identity.isAnonymous() ? "anonymous" : token.getSubject();
    }

    @GET
    @Path("subject")
    public String unannotated() {
        return token.getSubject();
    }

    @POST
    @Path("subject")
    public String write() {
        return token.getSubject();
    }

    @GET
    @Path("thread")
    public Uni<String> thread() {
        return Uni.createFrom().item(Thread.currentThread().getName());
    }

    @GET
    @Path("plan")
    public String plan() {
        return plan;
    }

    @GET
    @Path("admin")
    @RolesAllowed("admin")
    public String admin() {
        return token.getSubject();
    }

    @GET
    @Path("scoped")
    @PermissionsAllowed("orders:read")
    public String scoped() {
        return token.getSubject();
    }
}
