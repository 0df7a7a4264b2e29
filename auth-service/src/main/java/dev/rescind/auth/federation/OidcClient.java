package dev.rescind.auth.federation;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Text;
import dev.rescind.auth.http.Urls;
import dev.rescind.auth.settings.MasterKey;
import dev.rescind.common.shared.BoundedFetch;
import dev.rescind.common.shared.Json;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The calls to an OpenID Connect provider. */
@Singleton
final class OidcClient {
    private static final Logger LOG = Logger.getLogger(OidcClient.class);
    private static final Duration TIMEOUT = Duration.ofSeconds(4);
    private static final int MAX_BYTES = 1024 * 1024;

    /** So that slow providers cannot take the workers that logouts need. */
    private final Semaphore calls = new Semaphore(48);

    /** And so that one of them cannot take the others' share. */
    private final Map<String, Semaphore> callsByProvider = new ConcurrentHashMap<>();

    private final Cache<String, JsonNode> documents = Caffeine.newBuilder()
            .expireAfterWrite(Duration.ofMinutes(5))
            .maximumSize(400)
            .build();
    private final Cache<String, JsonNode> justFetched =
            Caffeine.newBuilder().expireAfterWrite(Duration.ofSeconds(1)).build();
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIMEOUT)
            .build();
    private final MasterKey masterKey;

    OidcClient(MasterKey masterKey) {
        this.masterKey = masterKey;
    }

    boolean announces(Provider provider, String feature) {
        return metadata(provider).path(feature).asBoolean();
    }

    /** OpenID Connect Discovery sections 4 and 4.3. */
    private JsonNode metadata(Provider provider) {
        JsonNode metadata = document(
                provider, provider.issuer().replaceFirst("/$", "") + "/.well-known/openid-configuration", documents);
        if (!metadata.path("issuer").asText().equals(provider.issuer())) {
            throw unavailable(provider, "its discovery document names another issuer");
        }
        return metadata;
    }

    String endpoint(Provider provider, String name) {
        JsonNode metadata = metadata(provider);
        try {
            return Urls.requireProtected(name, metadata.path(name).asText());
        } catch (ApiException e) {
            throw unavailable(provider, e.getMessage());
        }
    }

    /** {@code anew} is for a key that is not among them, and costs at most one fetch a second. */
    String keys(Provider provider, boolean anew) {
        return document(provider, endpoint(provider, "jwks_uri"), anew ? justFetched : documents)
                .toString();
    }

    /** The ID token, not yet verified. */
    String redeem(Provider provider, String code, String verifier) {
        String secret = URLEncoder.encode(provider.clientId(), UTF_8) + ":"
                + URLEncoder.encode(masterKey.open(provider.sealedSecret()), UTF_8);
        String form = Urls.with(
                        "",
                        "grant_type",
                        "authorization_code",
                        "code",
                        code,
                        "code_verifier",
                        verifier,
                        "redirect_uri",
                        provider.redirectUri())
                .substring(1);
        return call(
                        provider,
                        HttpRequest.newBuilder(URI.create(endpoint(provider, "token_endpoint")))
                                .header(
                                        "Authorization",
                                        "Basic " + Base64.getEncoder().encodeToString(secret.getBytes(UTF_8)))
                                .header("Content-Type", "application/x-www-form-urlencoded")
                                .POST(HttpRequest.BodyPublishers.ofString(form)))
                .path("id_token")
                .asText();
    }

    private JsonNode document(Provider provider, String url, Cache<String, JsonNode> cache) {
        JsonNode document = cache.getIfPresent(url);
        if (document == null) {
            document = call(provider, HttpRequest.newBuilder(URI.create(url)));
            documents.put(url, document);
            justFetched.put(url, document);
        }
        return document;
    }

    private JsonNode call(Provider provider, HttpRequest.Builder request) {
        Semaphore own = callsByProvider.computeIfAbsent(provider.id(), id -> new Semaphore(16));
        if (!own.tryAcquire()) {
            throw unavailable(provider, "too many calls to it are waiting");
        }
        if (!calls.tryAcquire()) {
            own.release();
            throw unavailable(provider, "too many calls to providers are waiting");
        }
        try {
            BoundedFetch answer = BoundedFetch.of(
                    client, request.header("Accept", "application/json").build(), TIMEOUT, MAX_BYTES);
            JsonNode json = Json.MAPPER.readTree(answer.body());
            if (json.path("error").asText().equals("invalid_grant")) {
                throw ApiException.invalid("The provider no longer accepts this login. Please start again.");
            }
            if (answer.status() != 200) {
                throw unavailable(
                        provider,
                        "it answered " + answer.status() + " "
                                + Text.line(json.path("error").asText(), 60));
            }
            return json;
        } catch (JsonProcessingException e) {
            throw unavailable(provider, "its answer is not JSON");
        } catch (IOException e) {
            throw unavailable(provider, String.valueOf(e.getMessage()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw unavailable(provider, "the call was interrupted");
        } finally {
            own.release();
            calls.release();
        }
    }

    private static ApiException unavailable(Provider provider, @Nullable String cause) {
        LOG.warnf("The identity provider %s cannot be used: %s", provider.id(), cause);
        return new ApiException(
                503, "provider_unavailable", "The identity provider cannot be reached, or is not set up correctly.");
    }
}
