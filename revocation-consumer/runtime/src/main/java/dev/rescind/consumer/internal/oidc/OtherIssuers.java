package dev.rescind.consumer.internal.oidc;

import dev.rescind.consumer.shared.settings.CheckedSettings;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.Config;
import org.jboss.logging.Logger;

/** Names the tenants whose users Rescind knows nothing of. */
@Singleton
final class OtherIssuers {
    private static final Logger LOG = Logger.getLogger(OtherIssuers.class);
    private static final Pattern TENANT =
            Pattern.compile("quarkus\\.oidc\\.([^.]+\\.)?(auth[-.]server[-.]url|public[-.]key|provider)");

    void warn(@Observes StartupEvent event, Config config, CheckedSettings settings) {
        if (!settings.trustedIssuers().isEmpty()) {
            // Then a token of any other issuer is refused.
            return;
        }
        for (String name : config.getPropertyNames()) {
            if (TENANT.matcher(name).matches()
                    && config.getOptionalValue(name, String.class)
                            .filter(url -> !url.strip().replaceFirst("/+$", "").equals(settings.issuer()))
                            .isPresent()) {
                LOG.warnf(
                        "%s is not rescind.issuer. Another issuer's tokens that quarkus-oidc accepts are not checked"
                                + " for revocation; register that issuer and name it in rescind.trusted-issuers",
                        name);
            }
        }
    }
}
