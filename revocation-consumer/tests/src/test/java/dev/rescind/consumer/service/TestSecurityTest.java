package dev.rescind.consumer.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.consumer.Revocations;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.test.junit.QuarkusTest;
import io.quarkus.test.security.TestSecurity;
import io.smallrye.jwt.auth.principal.DefaultJWTCallerPrincipal;
import jakarta.inject.Inject;
import org.eclipse.microprofile.jwt.JsonWebToken;
import org.jose4j.jwt.JwtClaims;
import org.junit.jupiter.api.Test;

@QuarkusTest
class TestSecurityTest extends ServiceFixture {
    @Inject
    Revocations revocations;

    @Inject
    JsonWebToken injected;

    @Inject
    SecurityIdentity identity;

    @Test
    @TestSecurity(user = "made-up", roles = "user")
    void madeUpUserIsNotRevoked() {
        assertThat(identity.getPrincipal().getName()).isEqualTo("made-up");
        assertThat(revocations.isRevoked(injected)).isFalse();
        // What @JwtSecurity makes: claims, and no token.
        assertThat(revocations.isRevoked(new DefaultJWTCallerPrincipal(new JwtClaims())))
                .isFalse();
    }
}
