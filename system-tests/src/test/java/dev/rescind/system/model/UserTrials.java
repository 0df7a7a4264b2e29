package dev.rescind.system.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Response;
import dev.rescind.system.Browser;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Accounts with odd claims, and the largest ones. Each must work in every kind of token and on the pages. */
final class UserTrials {
    /** Names that OpenID Connect, MicroProfile JWT, JOSE or Rescind give a meaning, and some that are merely odd. */
    private static final List<String> NAMES = List.of(
            ("name given_name family_name middle_name nickname full_name profile picture website gender birthdate"
                            + " zoneinfo locale phone_number phone_number_verified address updated_at sub_jwk jwk jku"
                            + " kid typ alg orig dest mky sip_from_tag sip_date UNKNOWN realm_access third_party"
                            + " for_third_party horizon depends_on username permissions _claim_names a.b a/b ü")
                    .split(" "));

    /** As JSON text, since a Java number would already have lost the digits. */
    private static final List<String> VALUES = List.of(
            "\"text\"",
            "\"\"",
            "\"\\u0000\\n\\\"</script>{it}\"",
            "\"\\ud83d\\ude00\"",
            "\"\\ud83d\"",
            "true",
            "7",
            "-0.5",
            "9007199254740993",
            "123456789012345678901234567890",
            "1e400",
            "[]",
            "[null]",
            "[1,\"a\",[true],{}]",
            "{}",
            "{\"a\":null,\"b\":[],\"c\":1.5}",
            "[".repeat(30) + "]".repeat(30),
            "{\"a\":".repeat(30) + "1" + "}".repeat(30));

    private static final ObjectMapper EXACT =
            new ObjectMapper().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

    private final Trials trials;
    private final Site site;
    private final Stranger app;

    UserTrials(Trials trials) {
        this.trials = trials;
        site = trials.site;
        app = new Stranger(site, trials.admin);
    }

    void run() {
        for (String value : VALUES) {
            withClaims(trials.dice.shuffled(NAMES), value);
        }
        for (String letter : List.of("x", "é", "役", "𝐀")) {
            Map<String, Object> user = trials.largestUser(letter, trials.dice.any(List.of(3, 16, 64)));
            if (trials.registered("users", user, trials.admin.post("/admin/users", user))) {
                trials.mustWork(
                        "the largest user",
                        user,
                        () -> use(Trials.credentials(user), EXACT.valueToTree(user.get("claims"))));
            }
        }
    }

    /** Gives all the names that value. A refusal or a failure is narrowed down by halves, so that it hides no other. */
    private void withClaims(List<String> names, String value) {
        Credentials user = Credentials.random("user");
        String claims =
                names.stream().map(name -> "\"" + name + "\":" + value).collect(Collectors.joining(",", "{", "}"));
        String record =
                "{\"email\":\"%s\",\"password\":\"%s\",\"claims\":%s}".formatted(user.email(), user.password(), claims);
        Response answer = trials.admin
                .request("POST", "/admin/users")
                .body("application/json", record)
                .send();
        boolean accepted = trials.registered("users", claims, answer);
        Optional<String> failure = accepted ? Trials.failure(() -> use(user, parse(claims))) : Optional.empty();
        if (names.size() == 1) {
            failure.ifPresent(text -> trials.fault("a user's claim", claims, text));
        } else if (!accepted || failure.isPresent()) {
            withClaims(names.subList(0, names.size() / 2), value);
            withClaims(names.subList(names.size() / 2, names.size()), value);
        }
    }

    private void use(Credentials user, JsonNode claims) {
        Browser browser = new Browser();
        site.open(browser, "/account/login").logIn(user).response().expect(200);
        browser.send(site.request(browser, "POST", "/refresh")).expect(200);
        Trials.fitsABrowser(browser);
        carries(browser.accessToken(), claims);
        trials.worksAtAService(browser.accessToken());

        Map<String, String> request = CodeRequest.parameters(app.id);
        request.put("scope", "openid");
        String code = CodeRequest.code(site.open(browser, "/oauth/authorize" + Site.query(request)));
        String token = app.post("/oauth/token", CodeRequest.redemption(code))
                .expect(200)
                .text("access_token");
        site.auth().get("/oauth/userinfo").bearer(token).send().expect(200);
        assertThat(app.findsActive(token)).as("its token is active").isTrue();

        String context = app.post("/oauth/token", Exchanges.form(token, false, Kind.CONTEXT, Site.TOPIC))
                .expect(200)
                .text("access_token");
        carries(context, claims);
        assertThat(site.consumers.runs(Consumers.record(Site.TOPIC, context)))
                .as("its message runs")
                .isTrue();
    }

    private static void carries(String token, JsonNode claims) {
        JsonNode carried = parse(new String(Base64.getUrlDecoder().decode(token.split("\\.", -1)[1]), UTF_8));
        Comparator<JsonNode> byValue = (one, other) -> one.isNumber() && other.isNumber()
                ? one.decimalValue().compareTo(other.decimalValue())
                : one.equals(other) ? 0 : 1;
        for (var claim : claims.properties()) {
            JsonNode found = carried.path(claim.getKey());
            assertThat(claim.getValue().equals(byValue, found))
                    .as("a token has %s, where the account has %s", found, claim.getValue())
                    .isTrue();
        }
    }

    private static JsonNode parse(String json) {
        try {
            return EXACT.readTree(json);
        } catch (JsonProcessingException e) {
            throw new AssertionError("Not JSON", e);
        }
    }
}
