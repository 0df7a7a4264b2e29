package dev.rescind.sandbox.keycloak;

import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.SandboxException;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Just enough of a browser for Keycloak's own pages. All the clients that it logs in to share one session. */
public final class UserBrowser {
    private static final Pattern ACTION = Pattern.compile("<form [^>]*action=\"([^\"]+)\"");
    private static final Pattern HIDDEN = Pattern.compile("type=\"hidden\" name=\"(\\w+)\" value=\"([^\"]*)\"");
    private static final Pattern CODE = Pattern.compile("[?&]code=([^&]+)");

    private final Map<String, String> cookies = new HashMap<>();
    private final User user;

    public UserBrowser(User user) {
        this.user = user;
    }

    public Tokens logIn(String client) {
        return logIn(client, "openid");
    }

    public Tokens logIn(String client, String scope) {
        Response page = authorize(client, "scope=" + scope.replace(' ', '+'));
        String location = page.header("Location").orElse("");
        return Tokens.of(
                client,
                user.realm()
                        .post(
                                "token",
                                client,
                                Map.of(
                                        "grant_type",
                                        "authorization_code",
                                        "redirect_uri",
                                        Realm.CALLBACK,
                                        "code",
                                        find(CODE, location, page))));
    }

    /** Starts one of the actions that an app may ask of Keycloak, such as {@code UPDATE_PASSWORD}, and fills in its form. */
    public void perform(String action, Map<String, String> fields) {
        Response done = submit(authorize(Realm.APP, "scope=openid&kc_action=" + action), fields);
        if (done.status() >= 400) {
            throw new SandboxException(action + " failed: " + done);
        }
    }

    /** As an app does it, which wants the browser back. */
    public void logOutAndReturn(Tokens tokens) {
        open("logout?id_token_hint=" + tokens.id() + "&post_logout_redirect_uri=" + Realm.CALLBACK)
                .expect(302);
    }

    /** On Keycloak's own page, which asks first. */
    public void logOut() {
        submit(open("logout"), Map.of("confirmLogout", "Logout")).expect(200);
    }

    private Response authorize(String client, String query) {
        Response page =
                open("auth?response_type=code&client_id=" + client + "&redirect_uri=" + Realm.CALLBACK + "&" + query);
        return page.body().contains("name=\"username\"")
                ? submit(
                        page,
                        Map.of(
                                "username",
                                user.login().email(),
                                "password",
                                user.login().password()))
                : page;
    }

    private Response open(String endpoint) {
        return send(new Http(user.realm().issuer()).get("/protocol/openid-connect/" + endpoint));
    }

    private Response submit(Response page, Map<String, String> fields) {
        var form = new HashMap<>(fields);
        HIDDEN.matcher(page.body()).results().forEach(field -> form.put(field.group(1), field.group(2)));
        String action = find(ACTION, page.body(), page).replace("&amp;", "&");
        return send(new Http(URI.create(user.realm().issuer()).resolve(action).toString())
                .post("")
                .form(form));
    }

    /** Follows redirects within the realm. */
    private Response send(Http.Request request) {
        String header = cookies.entrySet().stream().map(Object::toString).collect(Collectors.joining("; "));
        Response response = request.header("Cookie", header).send();
        for (String cookie : response.headers().allValues("Set-Cookie")) {
            String[] pair = cookie.split(";", 2)[0].split("=", 2);
            cookies.put(pair[0], pair[1]);
        }
        cookies.values().removeIf(String::isEmpty);
        String location = response.header("Location").orElse("");
        return location.startsWith(user.realm().issuer()) ? send(new Http(location).get("")) : response;
    }

    private static String find(Pattern pattern, String text, Response source) {
        Matcher matcher = pattern.matcher(text);
        if (!matcher.find()) {
            throw new SandboxException("Expected " + pattern + ", but " + source);
        }
        return matcher.group(1);
    }
}
