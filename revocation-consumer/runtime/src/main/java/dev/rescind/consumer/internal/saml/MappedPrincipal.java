package dev.rescind.consumer.internal.saml;

import dev.rescind.consumer.saml.SamlCaller;
import java.util.Set;
import org.eclipse.microprofile.jwt.JsonWebToken;

/** The token of a SAML caller, under the name and roles that the application chose. */
record MappedPrincipal(JsonWebToken token, SamlCaller caller) implements JsonWebToken {
    @Override
    public String getName() {
        return caller.name();
    }

    @Override
    public Set<String> getGroups() {
        return caller.roles();
    }

    @Override
    public Set<String> getClaimNames() {
        return token.getClaimNames();
    }

    @Override
    @SuppressWarnings("TypeParameterUnusedInFormals") // The interface's signature.
    public <T> T getClaim(String name) {
        return token.getClaim(name);
    }

    @Override
    public String toString() {
        return token.toString();
    }
}
