package dev.rescind.core.shared.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.AsyncCache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Protocol;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jose4j.lang.HashUtil;

/** Has the auth-service check SAML assertions, and keeps each answer until its token is about to expire. */
public final class AssertionExchange {
    /** A token for an assertion, and what the assertion says. */
    public record Traded(String token, String issuer, String name, Map<String, List<String>> attributes) {
        @Override
        public String toString() {
            return "Traded[" + issuer + "]";
        }
    }

    private record Said(String issuer, String name, Map<String, List<String>> attributes) {}

    /** A failure is a value too, since the cache would log one that is thrown. */
    private record Outcome(Supplier<Traded> result, Duration lifetime, BooleanSupplier outdated, int bytes) {}

    private static final long MAX_CACHED_BYTES = 32L * 1024 * 1024;

    private final TokenEndpoint endpoint;
    private final Map<String, String> form;
    private final Predicate<List<String>> revoked;
    private final AsyncCache<String, Outcome> cache = Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumWeight(MAX_CACHED_BYTES)
            .weigher((String digest, Outcome outcome) -> outcome.bytes())
            .expireAfter(Expiry.<String, Outcome>writing((digest, outcome) -> outcome.lifetime()))
            .buildAsync();

    public AssertionExchange(
            TokenEndpoint endpoint, String audience, List<String> recipients, Predicate<List<String>> revoked) {
        this.endpoint = endpoint;
        this.form = Map.of(
                "grant_type",
                Protocol.PRESENTED_SAML_GRANT,
                "audience",
                audience,
                "recipients",
                String.join(" ", recipients));
        this.revoked = revoked;
    }

    /** Fails with a {@link RefusedException}. The caller still checks the token, which may have been revoked. */
    public CompletableFuture<Traded> trade(String assertion) {
        if (assertion.isBlank() || assertion.length() > 2 * Protocol.MAX_SAML_BYTES) {
            return CompletableFuture.failedFuture(
                    (assertion.isBlank() ? Refusal.ASSERTION_MALFORMED : Refusal.ASSERTION_TOO_LARGE).exception());
        }
        // Escaping can make nine characters of one, and the auth-service's 413 would be taken for an outage.
        if (assertion.length() > Protocol.MAX_SAML_BYTES / 8
                && URLEncoder.encode(assertion, UTF_8).length() > 2 * Protocol.MAX_SAML_BYTES) {
            return CompletableFuture.failedFuture(Refusal.ASSERTION_TOO_LARGE.exception());
        }
        String digest =
                HexFormat.of().formatHex(HashUtil.getMessageDigest("SHA-256").digest(assertion.getBytes(UTF_8)));
        CompletableFuture<Outcome> known = cache.getIfPresent(digest);

        if (known != null && known.isDone() && known.join().outdated().getAsBoolean()) {
            cache.asMap().remove(digest, known);
        }
        return cache.get(digest, (key, executor) -> ask(assertion))
                .thenApply(outcome -> outcome.result().get());
    }

    private CompletableFuture<Outcome> ask(String assertion) {
        Map<String, String> fields = new HashMap<>(form);
        fields.put("assertion", assertion);
        return endpoint.call(fields).handle((obtained, failure) -> {
            if (failure != null) {
                Refusal refusal = RefusedException.unwrap(failure) instanceof RefusedException refused
                        ? refused.refusal()
                        : Refusal.EXCHANGE_UNAVAILABLE;
                return new Outcome(
                        () -> {
                            throw refusal.exception();
                        },
                        refusal == Refusal.ASSERTION_REVOKED ? Duration.ofSeconds(5) : Duration.ZERO,
                        () -> false,
                        256);
            }
            Said said = Json.MAPPER.convertValue(obtained.assertion(), Said.class);
            Traded traded = new Traded(obtained.token(), said.issuer(), said.name(), said.attributes());
            // If a signing key or this client's grants were revoked, and not the session, the assertion may still be
            // good.
            BooleanSupplier outdated = () -> revoked.test(obtained.ids()) && !revoked.test(List.of(obtained.session()));
            return new Outcome(
                    () -> traded,
                    obtained.lifetime().multipliedBy(9).dividedBy(10),
                    outdated,
                    512
                            + obtained.token().length()
                            + 4 * obtained.assertion().toString().length());
        });
    }
}
