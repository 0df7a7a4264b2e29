package dev.rescind.auth.oauth;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.auth.audit.Actor;
import dev.rescind.auth.client.ClientKeys;
import dev.rescind.auth.client.Clients;
import dev.rescind.auth.client.ProvenClient;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.store.Store;
import dev.rescind.common.shared.Protocol;
import dev.rescind.consumer.shared.http.Problem;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.net.URLDecoder;
import java.util.Base64;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** RFC 6749 section 2.3: finds out which client is calling, by exactly one method. */
@Singleton
public final class ClientAuthentication {
    private final Clients clients;
    private final ClientKeys keys;
    private final ClientAssertions assertions;

    private final ClientCertificates certificates;

    ClientAuthentication(
            Clients clients, ClientKeys keys, ClientAssertions assertions, ClientCertificates certificates) {
        this.certificates = certificates;
        this.clients = clients;
        this.keys = keys;
        this.assertions = assertions;
    }

    public static ApiException invalidClient() {
        return new ApiException(
                new Problem(401, "invalid_client", "The client is unknown or disabled, or did not prove who it is.")
                        .with("WWW-Authenticate", "Basic realm=\"rescind\""));
    }

    static boolean isAnonymous(RoutingContext http, ClientProof sent) {
        return http.request().getHeader("Authorization") == null
                && !sent.clientAssertion().isGiven()
                && sent.clientId().orElse(Protocol.OWN_CLIENT).equals(Protocol.OWN_CLIENT);
    }

    /** Whether {@link #begin} returns without blocking. */
    static boolean sendsSecret(RoutingContext http, ClientProof sent) {
        return isBasic(http) || sent.clientSecret().optional().isPresent();
    }

    private static boolean isBasic(RoutingContext http) {
        return Objects.toString(http.request().getHeader("Authorization"), "")
                .strip()
                .regionMatches(true, 0, "Basic ", 0, 6);
    }

    CallingClient authenticate(RoutingContext http, ClientProof sent) {
        CallingClient caller = Store.join(begin(http, sent));
        Actor.of(Actor.CLIENT, caller.client().id()).actsIn(http);
        return caller;
    }

    CompletableFuture<CallingClient> begin(RoutingContext http, ClientProof sent) {
        String header =
                Objects.toString(http.request().getHeader("Authorization"), "").strip();
        boolean basic = isBasic(http);
        Optional<String> secret = sent.clientSecret().optional();
        Optional<String> assertion = sent.clientAssertion().optional();
        Optional<String> named = sent.clientId().optional().map(String::strip);
        if (Stream.of(basic, secret.isPresent(), assertion.isPresent())
                        .filter(used -> used)
                        .count()
                > 1) {
            throw ApiException.invalid("The client may authenticate in only one way.");
        }
        if (!basic && secret.isEmpty() && assertion.isEmpty()) {
            Optional<ProvenClient> shown = named.flatMap(id -> certificates.check(http, id));
            return CompletableFuture.completedFuture(new CallingClient(
                    shown.map(ProvenClient::client)
                            .or(() -> named.flatMap(clients::findPublic))
                            .orElseThrow(ClientAuthentication::invalidClient),
                    shown));
        }
        CompletableFuture<Optional<ProvenClient>> checked = basic
                ? basic(header.substring(6).strip())
                : assertion.isPresent()
                        ? CompletableFuture.completedFuture(
                                assertions.check(sent.clientAssertionType().orElse(""), assertion.get()))
                        : keys.useSecret(named.flatMap(id -> secret).orElse(""));
        return checked.thenApply(proven -> new CallingClient(
                proven.map(ProvenClient::client)
                        .filter(found -> found.id().equals(named.orElse(found.id())))
                        .orElseThrow(ClientAuthentication::invalidClient),
                proven));
    }

    /** For a route that takes a client by HTTP Basic alone. It does not block. */
    public CompletableFuture<ProvenClient> byBasic(RoutingContext http) {
        if (!isBasic(http)) {
            throw invalidClient();
        }
        return basic(http.request()
                        .getHeader("Authorization")
                        .strip()
                        .substring(6)
                        .strip())
                .thenApply(proven -> proven.orElseThrow(ClientAuthentication::invalidClient));
    }

    /** Section 2.3.1: both parts are form-encoded before they are joined. */
    private CompletableFuture<Optional<ProvenClient>> basic(String encoded) {
        try {
            String[] parts = new String(Base64.getMimeDecoder().decode(encoded), UTF_8).split(":", 2);
            String id = URLDecoder.decode(parts[0], UTF_8).strip();
            return keys.useSecret(parts.length < 2 ? "" : URLDecoder.decode(parts[1], UTF_8))
                    .thenApply(
                            found -> found.filter(proven -> proven.client().id().equals(id)));
        } catch (IllegalArgumentException e) {
            return CompletableFuture.completedFuture(Optional.empty());
        }
    }
}
