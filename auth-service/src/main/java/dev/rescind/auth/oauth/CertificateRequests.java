package dev.rescind.auth.oauth;

import dev.rescind.auth.settings.AuthSettings;
import dev.rescind.consumer.shared.settings.Setting;
import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import io.quarkus.arc.Unremovable;
import io.quarkus.vertx.http.HttpServerOptionsCustomizer;
import io.vertx.core.http.ClientAuth;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.net.TrustOptions;
import jakarta.inject.Singleton;

/**
 * Asks TLS callers for a certificate and takes any, as RFC 8705 section 6.1 needs for self-signed ones. A certificate
 * means nothing until {@link ClientCertificates} has matched it to a client.
 */
@Singleton
@Unremovable
final class CertificateRequests implements HttpServerOptionsCustomizer {
    private final boolean enabled;

    CertificateRequests(AuthSettings settings) {
        enabled = settings.clientCertificates().enabled();
        if (!enabled && settings.clientCertificates().authorities().isPresent()) {
            throw new Setting("rescind.client-certificates.authorities")
                    .wrong("has no effect without rescind.client-certificates.enabled");
        }
    }

    @Override
    public void customizeHttpsServer(HttpServerOptions options) {
        if (enabled) {
            options.setClientAuth(ClientAuth.REQUEST)
                    .setTrustOptions(TrustOptions.wrap(InsecureTrustManagerFactory.INSTANCE));
        }
    }
}
