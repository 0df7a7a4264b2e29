package dev.rescind.system.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.jwk.JWK;
import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Response;
import dev.rescind.system.Browser;
import dev.rescind.system.Tokens;
import dev.rescind.system.interop.Idp;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Every set of grants, with drawn flags, keys and lists. Each grant must serve the largest user that there can be. */
final class ClientTrials {
    private static final JWK EC_KEY = Signatures.newEcKey();
    private static final JWK RSA_KEY = Signatures.newRsaKey();
    private static final List<String> GRANTS_FOR_A_KEY =
            List.of(Client.CLIENT_CREDENTIALS, Client.EXCHANGE, Idp.PRESENTED_GRANT);

    /** An accepted record, with the parameters by which it proves itself. */
    private record Drawn(String id, Map<String, Object> record, Supplier<Map<String, String>> proof) {
        List<String> list(String member) {
            return ((List<?>) record.getOrDefault(member, List.of()))
                    .stream().map(String::valueOf).toList();
        }

        boolean is(String flag) {
            return Boolean.TRUE.equals(record.get(flag));
        }

        /** Enough to tell which combination is at fault. */
        @Override
        public String toString() {
            Map<String, Object> shown = new TreeMap<>(record);
            shown.replaceAll((name, value) ->
                    value instanceof List<?> list && !name.equals("grants") ? list.size() + " items" : value);
            return shown.toString().replaceAll("urn:[\\w:]+grant-type:", "");
        }
    }

    private final Trials trials;
    private final Site site;
    private final Dice dice;
    private final Credentials user;
    private final Browser browser = new Browser();
    private final Idp idp;

    ClientTrials(Trials trials) {
        this.trials = trials;
        site = trials.site;
        dice = trials.dice;
        Map<String, Object> largest = trials.largestUser("x", 64);
        trials.admin.post("/admin/users", largest).expect(201);
        user = Trials.credentials(largest);
        idp = new Idp(Site.newName("idp"), site.saml.identity);
        idp.register(site.stack, Map.of("certificate", idp.identity().pem())).expect(201);
    }

    void run() {
        site.open(browser, "/account/login").logIn(user).response().expect(200);
        int count = Client.ALL_GRANTS.size();
        for (int set = 0; set < 1 << count; set++) {
            int bits = set;
            List<String> grants = IntStream.range(0, count)
                    .filter(index -> (bits >> index & 1) == 1)
                    .mapToObj(Client.ALL_GRANTS::get)
                    .toList();
            register(draw(grants)).ifPresent(this::use);
        }
        trials.admin.delete(idp.adminPath());
    }

    private Map<String, Object> draw(List<String> grants) {
        Map<String, Object> record = new HashMap<>(Map.of("grants", grants));
        record.put("id", (Site.newName("client") + "c".repeat(64)).substring(0, dice.any(List.of(20, 64))));
        record.put("name", dice.any(List.of("Album", "<b>{it}</b> & \"Söhne\"", "名".repeat(100))));
        for (String flag : List.of("first_party", "identity_only", "public")) {
            if (dice.oneIn(2)) {
                record.put(flag, flag.equals("first_party") || dice.oneIn(2));
            }
        }
        boolean large = dice.oneIn(3);
        record.put("roles", Trials.fill(large ? 1024 : 20, dice.any(List.of(1, 64)), dice.any(List.of("r", "役"))));
        record.put(
                "scopes", Trials.fill(large ? 1024 : 20, dice.any(List.of(1, 128)), dice.any(List.of("s", "%", "<"))));
        List<String> audiences = Trials.fill(large ? 12_000 : 20, 200, "a");
        audiences.add(Site.DEFAULT_AUDIENCE);
        record.put("audiences", audiences);
        record.put("produces", Trials.fill(large ? 12_000 : 20, 249, "t"));
        record.put("consumes", record.get("produces"));
        if (!dice.oneIn(10)) {
            String query = large ? "?q=" + "q".repeat(dice.any(List.of(500, 1_900, 20_000))) : "";
            record.put("redirect_uris", List.of(CodeRequest.CALLBACK + query));
        }
        return record;
    }

    private Optional<Drawn> register(Map<String, Object> record) {
        String id = String.valueOf(record.get("id"));
        Drawn keyless = new Drawn(id, record, () -> Map.of("client_id", id));
        if (!trials.registered("clients", keyless, trials.admin.post("/admin/clients", record))) {
            return Optional.empty();
        }
        complete(keyless);
        if (keyless.is("public") && Collections.disjoint(keyless.list("grants"), GRANTS_FOR_A_KEY)) {
            return Optional.of(keyless);
        }
        String keys = "/admin/clients/" + id + "/keys";
        if (dice.oneIn(2)) {
            String secret = trials.admin.post(keys, Map.of()).expect(201).text("key");
            return Optional.of(new Drawn(id, record, () -> Map.of("client_id", id, "client_secret", secret)));
        }
        JWK key = dice.any(List.of(EC_KEY, RSA_KEY));
        trials.admin
                .post(keys, Map.of("public_key", key.toPublicJWK().toJSONObject()))
                .expect(201);
        return Optional.of(new Drawn(id, record, () -> Signatures.clientAssertion(key, id, site.url(""))));
    }

    /** A record may be filled in step by step, so what a grant still lacks is added as an admin would. */
    private void complete(Drawn client) {
        List<String> grants = new ArrayList<>(client.list("grants"));
        Map<String, Object> more = new HashMap<>();
        if (grants.contains(Client.CODE) && client.list("redirect_uris").isEmpty()) {
            more.put("redirect_uris", List.of(CodeRequest.CALLBACK));
        }
        if (grants.contains(Client.REFRESH) && !grants.contains(Client.CODE) && !grants.contains(Client.PASSWORD)) {
            grants.add(Client.PASSWORD);
            more.put("grants", grants);
        }
        if (!more.isEmpty()) {
            trials.admin.patch("/admin/clients/" + client.id(), more);
            client.record().putAll(more);
        }
    }

    private void use(Drawn client) {
        List<String> grants = client.list("grants");
        for (String grant : grants) {
            trials.mustWork(grant, client, () -> {
                switch (grant) {
                    case Client.CODE -> forUser(client, byCode(client));
                    case Client.PASSWORD -> forUser(client, byPassword(client));
                    case Client.REFRESH -> refresh(client);
                    case Client.CLIENT_CREDENTIALS -> forItself(client);
                    case Client.EXCHANGE -> exchange(client);
                    default -> byAssertion(client, grant);
                }
            });
        }
        // Its grants would otherwise fill the user's sessions, and displace the browser's.
        trials.admin.request("DELETE", "/admin/clients/" + client.id()).send().expect(200);
    }

    private Response post(Drawn client, Map<String, String> fields) {
        Map<String, String> form = new HashMap<>(fields);
        form.putAll(client.proof().get());
        return site.auth().post("/oauth/token").form(form).send();
    }

    private static String allScopes(Drawn client) {
        return "openid " + String.join(" ", client.list("scopes"));
    }

    private Response byCode(Drawn client) {
        Map<String, String> more =
                Map.of("redirect_uri", client.list("redirect_uris").get(0));
        Map<String, String> request = CodeRequest.parameters(client.id());
        request.putAll(more);
        request.put("scope", allScopes(client));
        Map<String, String> form =
                CodeRequest.redemption(CodeRequest.code(site.open(browser, "/oauth/authorize" + Site.query(request))));
        form.putAll(more);
        return post(client, form).expect(200);
    }

    private Response byPassword(Drawn client) {
        Map<String, String> form = Map.of(
                "grant_type", Client.PASSWORD,
                "username", user.email(),
                "password", user.password(),
                "scope", allScopes(client));
        return post(client, form).expect(200);
    }

    private void refresh(Drawn client) {
        Response first = client.list("grants").contains(Client.PASSWORD) ? byPassword(client) : byCode(client);
        forUser(
                client,
                post(client, Map.of("grant_type", Client.REFRESH, "refresh_token", first.text("refresh_token"))));
    }

    private void forUser(Drawn client, Response answer) {
        String token = answer.expect(200).text("access_token");
        site.auth().get("/oauth/userinfo").bearer(token).send().expect(200);
        assertThat(Bounds.words(Tokens.claims(token).path("scope"))).containsAll(client.list("scopes"));
        if (!client.is("identity_only")) {
            trials.worksAtAService(token);
        }
    }

    private void forItself(Drawn client) {
        String token = post(client, Map.of("grant_type", Client.CLIENT_CREDENTIALS))
                .expect(200)
                .text("access_token");
        assertThat(Bounds.words(trials.worksAtAService(token).path("roles")))
                .containsExactlyInAnyOrderElementsOf(client.list("roles"));
    }

    /** From the largest token that the client can come by. */
    private void exchange(Drawn client) {
        boolean own = client.list("grants").contains(Client.PASSWORD) && !client.is("identity_only");
        trials.worksThroughExchanges(
                own ? byPassword(client).text("access_token") : browser.accessToken(),
                client.list("audiences").get(0),
                client.list("produces").get(0),
                form -> post(client, form));
    }

    private void byAssertion(Drawn client, String grant) {
        boolean presented = grant.equals(Idp.PRESENTED_GRANT);
        String recipient = presented ? "https://service.example" : site.url("/oauth/token");
        Map<String, String> form = new HashMap<>(Map.of("grant_type", grant));
        form.put("assertion", site.saml.issue(idp, client.id(), recipient, Map.of("role", List.of("user"))));
        if (presented) {
            form.put("recipients", recipient);
            trials.worksAtAService(post(client, form).expect(200).text("access_token"));
        } else {
            form.put("scope", allScopes(client));
            forUser(client, post(client, form));
        }
    }
}
