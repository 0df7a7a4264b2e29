package dev.rescind.system.model;

import dev.rescind.sandbox.Response;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A first-party client outside the model, which inspects credentials and tries those of others. */
final class Stranger {
    final String id = Site.newName("stranger");
    private final Site site;
    private final String key;

    Stranger(Site site, Admin admin) {
        this.site = site;
        admin.post(
                        "/admin/clients",
                        Map.of(
                                "id",
                                id,
                                "first_party",
                                true,
                                "grants",
                                Client.ALL_GRANTS,
                                "scopes",
                                List.of("global_token_revocation"),
                                "redirect_uris",
                                List.of(CodeRequest.CALLBACK),
                                "audiences",
                                List.of(Site.DEFAULT_AUDIENCE),
                                "produces",
                                List.of(Site.TOPIC),
                                "consumes",
                                List.of(Site.TOPIC)))
                .expect(201);
        key = admin.post("/admin/clients/" + id + "/keys", Map.of()).expect(201).text("key");
    }

    Response post(String path, Map<String, String> fields) {
        Map<String, String> form = new HashMap<>(fields);
        form.putAll(Map.of("client_id", id, "client_secret", key));
        return site.auth().post(path).form(form).send();
    }

    boolean findsActive(String token) {
        return post("/oauth/introspect", Map.of("token", token))
                .expect(200)
                .json()
                .path("active")
                .asBoolean();
    }

    void revokeGlobally(Map<String, String> subject) {
        String token = post("/oauth/token", Map.of("grant_type", Client.CLIENT_CREDENTIALS))
                .expect(200)
                .text("access_token");
        site.auth()
                .post("/oauth/global-token-revocation")
                .bearer(token)
                .json(Map.of("sub_id", subject))
                .send()
                .expect(204);
    }
}
