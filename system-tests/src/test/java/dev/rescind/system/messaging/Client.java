package dev.rescind.system.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Tokens;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jose4j.jwk.EcJwkGenerator;
import org.jose4j.jwk.JsonWebKey;
import org.jose4j.jwk.PublicJsonWebKey;
import org.jose4j.keys.EllipticCurves;
import org.jose4j.lang.JoseException;

/** A registered client with one key. */
public record Client(Stack stack, String admin, String id, String keyId, String key) {
    public static final String EXCHANGE = "urn:ietf:params:oauth:grant-type:token-exchange";
    public static final String ACCESS_TOKEN = "urn:ietf:params:oauth:token-type:access_token";
    public static final String CONTEXT = "urn:rescind:token-type:context";
    public static final String PRODUCER_KEY = ecKey().toJson(JsonWebKey.OutputControlLevel.PUBLIC_ONLY);

    /** It has both grants unless {@code members} says otherwise. */
    public static Client register(Stack stack, Map<String, ?> members) {
        String admin = Account.admin(stack).accessToken();
        String id = "svc-" + UUID.randomUUID();
        Map<String, Object> record = new HashMap<>(Map.of("id", id, "grants", List.of("client_credentials", EXCHANGE)));
        record.putAll(members);
        stack.auth()
                .http()
                .post("/admin/clients")
                .bearer(admin)
                .json(record)
                .send()
                .expect(201);
        return new Client(stack, admin, id, "", "").withNewKey(Map.of());
    }

    public static PublicJsonWebKey ecKey() {
        try {
            return EcJwkGenerator.generateJwk(EllipticCurves.P256);
        } catch (JoseException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The status and, for an error under {@code /oauth/}, its {@code error} and any more exact {@code code}. */
    public static String outcome(Response response) {
        return Stream.of(
                        String.valueOf(response.status()),
                        response.json().path("error").asText(),
                        response.json().path("code").asText())
                .filter(part -> !part.isEmpty())
                .distinct()
                .collect(Collectors.joining(" "));
    }

    public Client withNewKey(Map<String, ?> members) {
        Response added = manage("POST", "/keys").json(members).send().expect(201);
        return new Client(
                stack, admin, id, added.text("id"), added.json().path("key").asText());
    }

    public Http.Request manage(String method, String path) {
        return stack.auth()
                .http()
                .request(method, "/admin/clients/" + id + path)
                .bearer(admin);
    }

    public Response tryLogIn() {
        return stack.auth().http().post("/login").header("X-API-Key", key).send();
    }

    public String logIn() {
        return tryLogIn().expect(200).text("access_token");
    }

    public Http.Request tokenEndpoint() {
        return stack.auth()
                .http()
                .post("/oauth/token")
                .header(
                        "Authorization",
                        "Basic " + Base64.getEncoder().encodeToString((id + ":" + key).getBytes(UTF_8)));
    }

    /** {@code more} is names and values in turn. */
    public Response exchange(String subject, String audience, String... more) {
        boolean context = Tokens.header(subject).path("typ").asText().equals("rescind-context+jwt");
        Map<String, String> form = new HashMap<>(Map.of(
                "grant_type",
                EXCHANGE,
                "subject_token",
                subject,
                "subject_token_type",
                context ? CONTEXT : ACCESS_TOKEN,
                "audience",
                audience));
        for (int index = 0; index < more.length; index += 2) {
            form.put(more[index], more[index + 1]);
        }
        return tokenEndpoint().form(form).send();
    }

    public String tokenFor(String subject, String audience) {
        return exchange(subject, audience).expect(200).text("access_token");
    }

    public Response tryContext(String subject, String topic) {
        return exchange(subject, topic, "requested_token_type", CONTEXT, "public_key", PRODUCER_KEY);
    }

    public String contextFor(String subject, String topic) {
        return tryContext(subject, topic).expect(200).text("access_token");
    }

    @Override
    public String toString() {
        return id;
    }
}
