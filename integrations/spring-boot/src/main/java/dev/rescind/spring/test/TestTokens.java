package dev.rescind.spring.test;

import dev.rescind.common.Revocation;
import dev.rescind.core.shared.engine.Engine;
import dev.rescind.core.shared.settings.ServiceSettings;
import dev.rescind.core.shared.standin.StandInIssuer;
import java.util.List;
import java.util.Map;
import org.springframework.context.ApplicationContext;

/** Mints tokens that the application under test accepts, and revokes them. See {@link AutoConfigureTestTokens}. */
public final class TestTokens {
    private final StandInIssuer issuer;
    private final ApplicationContext application;

    TestTokens(StandInIssuer issuer, ApplicationContext application) {
        this.issuer = issuer;
        this.application = application;
    }

    /** The access token of a new session. */
    public String logIn(String subject, String... roles) {
        return logIn(subject, Map.of("groups", List.of(roles)));
    }

    /** As {@link #logIn(String, String...)}, with claims such as {@code groups}, {@code scope} or {@code exp} laid over the usual ones. */
    public String logIn(String subject, Map<String, ?> claims) {
        ServiceSettings settings = application.getBean(ServiceSettings.class);
        return issuer.logIn(settings.issuer(), settings.audience(), subject, claims);
    }

    /** Revokes this token alone. It is refused, and listeners have been told, when this returns. */
    public void revoke(String token) {
        apply(application.getBean(Engine.class).verifier().verifyBlocking(token).revocation());
    }

    /** Revokes every token that has been minted for the subject so far. */
    public void logOutEverywhere(String subject) {
        issuer.logOutEverywhere(subject).forEach(this::apply);
    }

    void apply(Revocation revocation) {
        if (application.getBean(Engine.class).applyWithoutLog(revocation)) {
            application.publishEvent(revocation);
        }
    }
}
