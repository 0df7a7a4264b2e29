package dev.rescind.auth.oauth;

import dev.rescind.auth.client.CertificateKeys;
import dev.rescind.auth.client.ClientKeys;
import dev.rescind.auth.client.ProvenClient;
import dev.rescind.auth.client.StoredKey;
import dev.rescind.auth.settings.AuthSettings;
import dev.rescind.common.shared.Certificates;
import dev.rescind.common.shared.Pem;
import dev.rescind.consumer.shared.settings.Setting;
import io.quarkus.runtime.StartupEvent;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;

/** Mutual TLS: RFC 8705 section 2. The handshake has shown that the caller holds the key, and nothing else. */
@Singleton
final class ClientCertificates {
    private final ClientKeys keys;
    private final Optional<X509TrustManager> authorities;

    ClientCertificates(ClientKeys keys, AuthSettings settings) {
        this.keys = keys;
        this.authorities = settings.clientCertificates()
                .authorities()
                .map(pem -> new Setting("rescind.client-certificates.authorities")
                        .parsed(() -> trusting(Certificates.of(Pem.load(pem)))));
    }

    /** Has the setting checked now, and not at the first request. */
    void start(@Observes StartupEvent event) {}

    Optional<ProvenClient> check(RoutingContext http, String client) {
        SSLSession session = http.request().sslSession();
        try {
            if (session != null) {
                X509Certificate[] chain = Stream.of(session.getPeerCertificates())
                        .map(X509Certificate.class::cast)
                        .toArray(X509Certificate[]::new);
                chain[0].checkValidity();
                for (StoredKey key : keys.of(client)) {
                    Optional<ProvenClient> proven = CertificateKeys.names(key, chain[0])
                                    && (key.type().equals(CertificateKeys.CERTIFICATE) || isIssued(chain))
                            ? keys.useShown(key)
                            : Optional.empty();
                    if (proven.isPresent()) {
                        return proven;
                    }
                }
            }
            return Optional.empty();
        } catch (SSLPeerUnverifiedException | CertificateException e) {
            return Optional.empty();
        }
    }

    private boolean isIssued(X509Certificate[] chain) {
        try {
            if (authorities.isPresent()) {
                authorities
                        .get()
                        .checkClientTrusted(chain, chain[0].getPublicKey().getAlgorithm());
            }
            return authorities.isPresent();
        } catch (CertificateException e) {
            return false;
        }
    }

    private static X509TrustManager trusting(List<X509Certificate> roots) {
        try {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            for (X509Certificate root : roots) {
                store.setCertificateEntry("root-" + store.size(), root);
            }
            TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
            factory.init(store);
            return (X509TrustManager) factory.getTrustManagers()[0];
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException(e);
        }
    }
}
