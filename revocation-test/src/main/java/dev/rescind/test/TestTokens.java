package dev.rescind.test;

import dev.rescind.common.shared.Protocol;
import dev.rescind.common.shared.Reason;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import dev.rescind.consumer.shared.settings.ConsumerSettings;
import dev.rescind.core.shared.token.TokenVerifier;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** Mints tokens that the application under test accepts, and revokes them. Inject it into the test. */
@Singleton
public final class TestTokens {
    private static final long LIFETIME_SECONDS = 3600;

    private final Map<String, Set<String>> sessions = new ConcurrentHashMap<>();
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
        long now = Instant.now().getEpochSecond();
        Map<String, Object> all = new HashMap<>(Map.of(
                "iss",
                issuer,
                "aud",
                audience,
                "sub",
                subject,
                "iat",
                now,
                "exp",
                now + LIFETIME_SECONDS,
                "jti",
                UUID.randomUUID().toString(),
                "sid",
                UUID.randomUUID().toString(),
                "client_id",
                Protocol.OWN_CLIENT));
        all.putAll(claims);
        sessions.computeIfAbsent(subject, none -> ConcurrentHashMap.newKeySet()).add(String.valueOf(all.get("sid")));
        return beans.sign(all);
    }

    /** Revokes this token alone. It is refused, and observers have been told, when this returns. */
    public void revoke(String token) {
        beans.apply(verifier.verifyBlocking(token).revocation());
    }

    /** Revokes every token that has been minted for the subject so far. */
    public void logOutEverywhere(String subject) {
        long until = Instant.now().plus(Duration.ofDays(1)).getEpochSecond();
        sessions.getOrDefault(subject, Set.of())
                .forEach(session -> beans.apply(Reason.LOGOUT_EVERYWHERE.revoke("session", session, subject, until)));
    }
}
