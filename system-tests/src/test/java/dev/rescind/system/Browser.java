package dev.rescind.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Service;
import java.net.HttpCookie;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Keeps cookies by name and path, and sends them where a browser would. */
public final class Browser {
    private static final int MAX_REDIRECTS = 12;
    private final Map<String, HttpCookie> jar = new LinkedHashMap<>();

    public Http.Request request(Service service, String method, String path) {
        return request(method, URI.create(service.url() + path));
    }

    Http.Request request(String method, URI url) {
        String cookies = jar.values().stream()
                .filter(cookie -> url.getRawPath().startsWith(cookie.getPath()))
                .map(cookie -> cookie.getName() + "=" + cookie.getValue())
                .collect(Collectors.joining("; "));
        return new Http(url.toString()).request(method, "").header("Cookie", cookies);
    }

    public Response send(Http.Request request) {
        Response response = request.send();
        for (String header : response.headers().allValues("Set-Cookie")) {
            HttpCookie cookie = HttpCookie.parse(header).get(0);
            jar.put(cookie.getName() + " " + cookie.getPath(), cookie);
        }
        jar.values().removeIf(cookie -> cookie.getMaxAge() == 0);
        return response;
    }

    public Response send(Service service, String method, String path) {
        return send(request(service, method, path));
    }

    public Page open(Object url) {
        URI start = URI.create(url.toString());
        return follow(start, null);
    }

    /** Follows redirects on loopback, and stops at one that leaves it. */
    Page follow(URI start, @Nullable Map<String, String> form) {
        URI url = start;
        Response response =
                send(form == null ? navigate(url) : request("POST", url).form(form));
        for (int hops = 0; response.status() / 100 == 3; hops++) {
            assertThat(hops).as("redirects from %s", start.getPath()).isLessThan(MAX_REDIRECTS);
            url = url.resolve(response.header("Location").orElseThrow());
            if (!Ports.HOST.equals(url.getHost())) {
                break;
            }
            response = send(
                    response.status() == 307 && form != null
                            ? request("POST", url).form(form)
                            : navigate(url));
        }
        return new Page(this, url, response);
    }

    /** Some servers send only a browser to a login page, and know one by this header. */
    private Http.Request navigate(URI url) {
        return request("GET", url).header("Accept", "text/html,*/*;q=0.8");
    }

    public Response logIn(Service auth, Account account) {
        return send(request(auth, "POST", "/login").json(loginBody(account))).expect(200);
    }

    public static Map<String, Object> loginBody(Account account) {
        return Map.of(
                "email",
                account.credentials().email(),
                "password",
                account.credentials().password(),
                "cookie",
                true);
    }

    public Set<String> held() {
        return Set.copyOf(jar.keySet());
    }

    public String value(String nameAndPath) {
        return jar.get(nameAndPath).getValue();
    }

    public String accessToken() {
        return value("rescind_access /");
    }

    /** What a browser does when the access token's time is up. */
    public void forgetAccessToken() {
        forget("rescind_access");
    }

    /** Drops the cookie of that name from every path. */
    public void forget(String name) {
        jar.values().removeIf(cookie -> cookie.getName().equals(name));
    }

    /** Another browser with the cookies that this one holds now. */
    public Browser copy() {
        Browser copy = new Browser();
        copy.jar.putAll(jar);
        return copy;
    }

    /** The claim {@code sub} of the access cookie. */
    public String user() {
        return Tokens.claims(accessToken()).path("sub").asText();
    }
}
