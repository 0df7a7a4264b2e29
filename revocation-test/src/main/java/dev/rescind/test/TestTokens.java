package dev.rescind.test;

import dev.rescind.consumer.shared.settings.CheckedSettings;
import dev.rescind.consumer.shared.settings.ConsumerSettings;
import dev.rescind.core.shared.token.TokenVerifier;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;

/** Mints tokens that the application under test accepts, and revokes them. Inject it into the test. */
@Singleton
public final class TestTokens {
    private final TestBeans beans;
    private final TokenVerifier verifier;
    private final String issuer;
    private final String audience;

    TestTokens(TestBeans beans, TokenVerifier verifier, CheckedSettings checked, ConsumerSettings settings) {
        this.beans = beans;
        this.verifier = verifier;
        this.issuer = checked.issuer();
        this.audience = settings.audience().strip();
    }

    /** The access token of a new session. */
    public String logIn(String subject, String... roles) {
        return logIn(subject, Map.of("groups", List.of(roles)));
    }

    /** As {@link #logIn(String, String...)}, with claims such as {@code groups}, {@code scope} or {@code exp} laid over the usual ones. */
    public String logIn(String subject, Map<String, ?> claims) {
        return beans.issuer().logIn(issuer, audience, subject, claims);
    }

    /** Revokes this token alone. It is refused, and observers have been told, when this returns. */
    public void revoke(String token) {
        beans.apply(verifier.verifyBlocking(token).revocation());
    }

    /** Revokes every token that has been minted for the subject so far. */
    public void logOutEverywhere(String subject) {
        beans.issuer().logOutEverywhere(subject).forEach(beans::apply);
    }
}
