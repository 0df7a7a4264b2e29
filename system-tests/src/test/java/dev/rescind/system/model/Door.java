package dev.rescind.system.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.system.interop.Idp;
import java.net.URI;
import java.util.Map;
import java.util.function.BiPredicate;

/** A place where a string can be presented as a credential. */
enum Door {
    SERVICE(
            "at a service",
            (world, secret) -> accepted(Holder.with(secret, world.site.orders().get("/whoami")))),
    SERVICE_WITHOUT_KEY(
            "at a service, with no proof of a key",
            (world, secret) -> accepted(world.site.orders().get("/whoami").bearer(secret))),
    SERVICE_COOKIE(
            "as a service's cookie",
            (world, secret) ->
                    accepted(world.site.orders().get("/whoami").header("Cookie", "rescind_access=" + secret))),
    INTROSPECTION("in another client's introspection", (world, secret) -> world.stranger.findsActive(secret)),
    USERINFO("at userinfo", (world, secret) -> accepted(Holder.with(secret, world.auth.get("/oauth/userinfo")))),
    ACCOUNT("at the account routes", (world, secret) -> accepted(Holder.with(secret, world.auth.get("/me")))),
    ADMIN(
            "at the admin routes",
            (world, secret) -> accepted(Holder.with(secret, world.auth.get("/admin/signing-keys")))),
    LOGOUT("at a logout", (world, secret) -> accepted(Holder.with(secret, world.auth.post("/logout")))),
    LOGOUT_EVERYWHERE(
            "at a logout everywhere",
            (world, secret) -> accepted(Holder.with(secret, world.auth.post("/logout/everywhere")))),
    GLOBAL_REVOCATION("at global revocation", Door::revokesGlobally),
    PAGE("at a page", (world, secret) -> accepted(asBrowser(world.site.url("/account"), secret))),
    AUTHORIZATION("at an authorization request", Door::authorizes),
    REFRESH(
            "at `/refresh`",
            (world, secret) -> accepted(world.auth.post("/refresh").json(Map.of("refresh_token", secret)))),
    REFRESH_COOKIE(
            "as the refresh cookie",
            (world, secret) -> accepted(world.auth.post("/refresh").header("Cookie", "rescind_refresh=" + secret))),
    LOGOUT_BY_REFRESH_TOKEN(
            "as a logout's refresh token",
            (world, secret) -> accepted(world.auth.post("/logout").json(Map.of("refresh_token", secret)))),
    REFRESH_GRANT(
            "in another client's refresh grant",
            (world, secret) -> granted(world, Map.of("grant_type", Client.REFRESH, "refresh_token", secret))),
    CODE_GRANT("in another client's code grant", (world, secret) -> granted(world, CodeRequest.redemption(secret))),
    API_KEY(
            "as an API key",
            (world, secret) -> accepted(world.auth.post("/login").header("X-API-Key", secret))),
    TOKEN_EXCHANGE(
            "as the access token of an exchange",
            (world, secret) -> granted(world, Exchanges.form(secret, false, Kind.CONTEXT, Site.TOPIC))),
    CONTEXT_FOR_TOKEN(
            "as a context that buys a token",
            (world, secret) ->
                    granted(world, Exchanges.form(secret, true, Kind.EXCHANGED_TOKEN, Site.DEFAULT_AUDIENCE))),
    CONTEXT_FOR_CONTEXT(
            "as a context that buys a context",
            (world, secret) -> granted(world, Exchanges.form(secret, true, Kind.CONTEXT, Site.TOPIC))),
    MESSAGE("on a Kafka record", (world, secret) -> world.site.consumers.runs(Consumers.record(Site.TOPIC, secret))),
    PASSWORD_RESET(
            "as a reset link's token",
            (world, secret) -> accepted(world.auth
                    .post("/password/reset")
                    .json(Map.of("token", secret, "new_password", Site.newName("password"))))),
    VERIFICATION(
            "as a verification link's token",
            (world, secret) -> accepted(world.auth.post("/email/verify").json(Map.of("token", secret)))),
    SAML_GRANT(
            "in the SAML bearer grant",
            (world, secret) -> granted(world, Map.of("grant_type", Idp.BEARER_GRANT, "assertion", secret))),
    SAML_AT_SERVICE(
            "as an assertion at a service", (world, secret) -> Site.accepted(Assertions.atService(world, secret)));

    private static final int MAX_REDIRECTS = 6;

    final String words;
    private final BiPredicate<World, String> attempt;

    Door(String words, BiPredicate<World, String> attempt) {
        this.words = words;
        this.attempt = attempt;
    }

    boolean opensTo(World world, String secret) {
        return attempt.test(world, secret);
    }

    private static boolean accepted(Http.Request request) {
        return Site.accepted(request.send());
    }

    private static boolean granted(World world, Map<String, String> form) {
        return Site.accepted(world.stranger.post("/oauth/token", form));
    }

    /** The user is unknown, so 404 shows that the caller got in. */
    private static boolean revokesGlobally(World world, String secret) {
        Response answer = Holder.with(secret, world.auth.post("/oauth/global-token-revocation"))
                .json(Map.of("sub_id", Map.of("format", "email", "email", "nobody@example.org")))
                .send();
        return Site.accepted(answer) || answer.status() == 404;
    }

    private static Http.Request asBrowser(String url, String secret) {
        return new Http(url)
                .get("")
                .bearer(secret)
                .header("Cookie", "rescind_login=" + secret + "; rescind_access=" + secret);
    }

    private static boolean authorizes(World world, String secret) {
        Map<String, String> request = CodeRequest.parameters(world.stranger.id);
        request.put("prompt", "none");
        URI url = URI.create(world.site.url("/oauth/authorize" + Site.query(request)));
        for (int hops = 0; hops < MAX_REDIRECTS && url.toString().startsWith(world.site.url("/")); hops++) {
            url = url.resolve(
                    asBrowser(url.toString(), secret).send().header("Location").orElseThrow());
        }
        assertThat(url.toString()).startsWith(CodeRequest.CALLBACK);
        return CodeRequest.code(url).isPresent();
    }
}
