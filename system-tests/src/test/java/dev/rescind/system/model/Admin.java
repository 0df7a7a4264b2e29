package dev.rescind.system.model;

import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.system.Administration;
import dev.rescind.system.Browser;
import dev.rescind.system.Page;
import java.util.List;
import java.util.Map;

/** An admin who is outside the model, and whom no step ends. */
final class Admin {
    private final Site site;
    private final Credentials credentials = Credentials.random("admin");
    private final Browser browser = new Browser();
    private String token = "";

    Admin(Site site) {
        this.site = site;
        Map<String, Object> record =
                Map.of("email", credentials.email(), "password", credentials.password(), "roles", List.of("admin"));
        Administration.call(site.stack, "POST", "/admin/users", record).expect(201);
        site.open(browser, "/account/login").logIn(credentials).response().expect(200);
        logIn();
    }

    /** Needed again once a signing key is revoked. */
    void logIn() {
        token = site.auth().post("/login").json(credentials).send().expect(200).text("access_token");
    }

    Http.Request request(String method, String path) {
        return site.auth().request(method, path).bearer(token);
    }

    Response get(String path) {
        return request("GET", path).send();
    }

    Response post(String path, Map<String, ?> body) {
        return request("POST", path).json(body).send();
    }

    Response patch(String path, Map<String, ?> body) {
        return request("PATCH", path + "?wait=enforced").json(body).send().expect(200);
    }

    Response delete(String path) {
        return request("DELETE", path + "?wait=enforced").send().expect(200);
    }

    Page console(String path, Map<String, String> fields) {
        return site.submit(browser, path, fields);
    }

    /** Saves the client's form in the console, with these fields typed over it. */
    void save(Client client, Map<String, String> typed) {
        save("/console/clients/" + client.id, typed);
    }

    void save(String page, Map<String, String> typed) {
        site.open(browser, page).press("Save", typed).response().expect(200);
    }
}
