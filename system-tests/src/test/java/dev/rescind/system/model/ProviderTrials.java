package dev.rescind.system.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Response;
import dev.rescind.system.Browser;
import dev.rescind.system.Page;
import dev.rescind.system.interop.Idp;
import dev.rescind.system.interop.OidcProvider;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Providers with odd members. Each must let in a user who meets its rules, with the roles that it states. */
final class ProviderTrials {
    private static final int DRAWS = 16;

    private static final List<Object> REQUIRED = List.of(
            "example.org",
            List.of("a", "b"),
            "Ünï cödé",
            " padded ",
            "x".repeat(900),
            "",
            true,
            7,
            List.of(7, false),
            List.of(),
            List.of(List.of("a")),
            Map.of("a", "b"));
    private static final List<String> CLAIM_NAMES = List.of("hd", "https://example.org/claims/tenant", "a.b", "Größe");
    private static final List<String> ROLES_CLAIMS =
            List.of("roles", "realm_access.roles", "a.b.c.d", "cognito:groups", "https://example.org/roles");
    private static final List<String> NAMES = List.of("Corp", "<i>{it}</i> & \"Söhne\"", "名".repeat(1024));

    private final Trials trials;
    private final Site site;
    private final Dice dice;

    ProviderTrials(Trials trials) {
        this.trials = trials;
        site = trials.site;
        dice = trials.dice;
    }

    void run() {
        for (int draw = 0; draw < DRAWS; draw++) {
            Map<String, Object> required =
                    draw < REQUIRED.size() ? Map.of(dice.any(CLAIM_NAMES), REQUIRED.get(draw)) : Map.of();
            oidc(required);
            saml(required);
        }
    }

    private void oidc(Map<String, Object> required) {
        String rolesClaim = dice.any(ROLES_CLAIMS);
        Map<String, Object> members = Map.of(
                "name", dice.any(NAMES),
                "scope", dice.any(List.of("openid", "email openid a&b=c", "openid " + "s".repeat(1000))),
                "client_secret", dice.any(List.of("plain", "a:b%c+d é", "s".repeat(4000))),
                "required_claims", required,
                "roles_claim", rolesClaim,
                "require_auth_time", dice.oneIn(2));
        List<String> roles = Trials.fill(dice.any(List.of(30, 900)), 30, "r");
        try (OidcProvider provider = new OidcProvider(site.stack)) {
            if (trials.registered("providers", members, provider.register(members))) {
                trials.mustWork("a login through a provider", members, () -> {
                    Map<String, Object> claims = nested(rolesClaim, roles);
                    claims.putAll(meeting(required));
                    claims.putAll(Map.of("auth_time", Bounds.now(), "name", "名".repeat(300)));
                    logIn(provider, claims, roles);
                });
            }
        }
    }

    /** The second login is that of an account which an admin has given the largest claims. */
    private void logIn(OidcProvider provider, Map<String, Object> claims, List<String> roles) {
        Browser browser = new Browser();
        Page login = site.open(browser, "/account/login");
        Page arrival = browser.open(
                login.html().expectFirst("a[href*=" + provider.id() + "]").absUrl("href"));
        browser.open(provider.callback(arrival, claims)).response().expect(200);
        Map<String, Object> largest = trials.largestUser("x", 64);
        for (String member : List.of("claims", "roles")) {
            Response change = trials.admin
                    .request("PATCH", "/admin/users/" + browser.user())
                    .json(Map.of(member, largest.get(member)))
                    .send();
            assertThat(change.status()).as("%s", change).isIn(200, 400);
        }
        Browser again = new Browser();
        again.open(provider.callback(site.open(again, "/account/providers/" + provider.id()), claims))
                .response()
                .expect(200);
        Trials.fitsABrowser(again);
        assertThat(Bounds.words(trials.worksAtAService(again.accessToken()).path("roles")))
                .containsAll(roles);
    }

    private void saml(Map<String, Object> required) {
        Idp idp = new Idp(Site.newName("idp"), site.saml.identity);
        String rolesAttribute = dice.any(List.of("role", "http://schemas.example/claims/role", "r".repeat(1024)));
        Map<String, Object> members = Map.of(
                "name", dice.any(NAMES),
                "roles_attribute", rolesAttribute,
                "name_attribute", dice.any(List.of("", "uid")),
                "email_attribute", dice.any(List.of("", "mail")),
                "required_claims", required);
        Map<String, Object> record = new HashMap<>(members);
        record.put("certificate", idp.identity().pem());
        List<String> roles = Trials.fill(dice.any(List.of(30, 900)), 30, "r");
        if (trials.registered("providers", members, idp.register(site.stack, record))) {
            trials.mustWork("a provider's assertion", members, () -> {
                Map<String, List<String>> attributes = new HashMap<>(
                        Map.of(rolesAttribute, roles, "uid", List.of(idp.id()), "mail", List.of("a@example.org")));
                meeting(required).forEach((name, value) -> attributes.put(name, List.of(value.toString())));
                String assertion =
                        site.saml.issue(idp, idp.id(), site.stack.orders(0).url(), attributes);
                Response caller = site.orders()
                        .get("/whoami")
                        .header("Authorization", "SAML " + assertion)
                        .send();
                assertThat(Bounds.words(caller.expect(200).json().path("roles")))
                        .containsAll(roles);
            });
            trials.admin.delete(idp.adminPath());
        }
    }

    /** The claims of a user who has the last of each list of allowed values. */
    private static Map<String, Object> meeting(Map<String, Object> required) {
        Map<String, Object> claims = new HashMap<>();
        required.forEach((name, allowed) -> {
            List<?> values = allowed instanceof List<?> list ? list : List.of(allowed);
            assertThat(values).as("the values that let anyone in").isNotEmpty();
            claims.put(name, values.get(values.size() - 1));
        });
        return claims;
    }

    /** A URL is one name, as Auth0 has them. Anything else with dots is a path. */
    private static Map<String, Object> nested(String path, Object value) {
        int dot = path.contains("://") ? -1 : path.indexOf('.');
        return new HashMap<>(
                dot < 0 ? Map.of(path, value) : Map.of(path.substring(0, dot), nested(path.substring(dot + 1), value)));
    }
}
