package dev.rescind.spring.test;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.common.Revocation;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.spring.fixture.App;
import dev.rescind.spring.fixture.Routes;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.test.context.event.ApplicationEvents;
import org.springframework.test.context.event.RecordApplicationEvents;

/** The settings are those of an application that trusts another issuer, and names neither Rescind nor Kafka. */
@AutoConfigureTestTokens
@RecordApplicationEvents
@SpringBootTest(
        classes = Routes.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            "server.address=127.0.0.1",
            "rescind.revocation-api.enabled=true",
            "rescind.trusted-issuers=corp",
            "spring.security.oauth2.resourceserver.jwt.issuer-uri=https://corp.invalid"
        })
class TestTokensTest {
    private final TestTokens tokens;
    private final App app;

    @Autowired
    TestTokensTest(TestTokens tokens, ConfigurableApplicationContext context) {
        this.tokens = tokens;
        this.app = new App(context);
    }

    @Test
    void tokenWorksUntilItIsRevoked(ApplicationEvents events) {
        String token = tokens.logIn("ada", "admin");
        assertThat(app.get("/me", token).ok()).isEqualTo("ada");
        app.get("/role", token).ok();

        tokens.revoke(token);

        app.get("/me", token).refused(Refusal.TOKEN_REVOKED);
        assertThat(events.stream(Revocation.class)).map(Revocation::subject).containsExactly("ada");
    }

    @Test
    void logoutEverywhereSparesOthersAndLaterLogins() {
        String token = tokens.logIn("bob");
        String bystander = tokens.logIn("eve");

        tokens.logOutEverywhere("bob");

        app.get("/me", token).refused(Refusal.TOKEN_REVOKED);
        app.get("/me", bystander).ok();
        app.get("/me", tokens.logIn("bob")).ok();
    }

    @Test
    void revocationRouteNeedsNoKafka() {
        String token = tokens.logIn("kim");
        app.send("DELETE", "/tokens/revocation", "Authorization", "Bearer " + token)
                .ok();
        app.get("/me", token).refused(Refusal.TOKEN_REVOKED);
    }
}
