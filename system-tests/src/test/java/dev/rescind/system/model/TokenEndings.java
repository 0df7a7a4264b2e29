package dev.rescind.system.model;

import static java.util.Objects.requireNonNull;

import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.system.Tokens;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The endings of one token, and of all that one key has signed. */
final class TokenEndings {
    static final List<Way> WAYS = List.of(
            way(
                    "a token revokes itself at the auth-service",
                    world -> itself(world, world.auth),
                    "DELETE /tokens/revocation"),
            way(
                    "a token revokes itself at a resource service",
                    world -> itself(world, world.site.orders()),
                    "DELETE /tokens/revocation"),
            way(
                    "a token is given up to a service that follows the feed over HTTP",
                    TokenEndings::throughFeed,
                    "POST /feed/revocations"),
            way(
                    "its holder revokes an access token",
                    world -> byHolder(world, Kind.ACCESS_TOKEN),
                    "POST /oauth/revoke"),
            way(
                    "its holder revokes an exchanged token",
                    world -> byHolder(world, Kind.EXCHANGED_TOKEN),
                    "POST /oauth/revoke"),
            way("a client logs out with its own token", TokenEndings::logOutClient, "POST /logout"),
            Way.ends(
                    Effect.SIGNING_KEY,
                    "an admin revokes the active signing key",
                    world -> revoke(world, activeKey(world)),
                    "DELETE /admin/signing-keys/{kid}"),
            Way.ends(
                    Effect.SIGNING_KEY,
                    "an admin revokes a signing key that was rotated out",
                    TokenEndings::revokeRetired,
                    "DELETE /admin/signing-keys/{kid}"),
            Way.ends(
                    Effect.SIGNING_KEY,
                    "an admin revokes a signing key in the console",
                    TokenEndings::revokeInConsole,
                    "POST /console/signing-keys"));

    private TokenEndings() {}

    private static Way way(String name, Consumer<World> action, String route) {
        return Way.ends(Effect.TOKEN, name, action, route);
    }

    private static Token ofService(World world) {
        return world.victim(
                world.tokens,
                found -> found.opens(Door.SERVICE),
                Token::thing,
                () -> Logins.inBody(world, Users.someLocal(world)));
    }

    private static void throughFeed(World world) {
        Token token = ofService(world);
        world.site
                .follower
                .request(world.auth, "POST", "/feed/revocations")
                .json(Map.of("token", token.value()))
                .send()
                .expect(204);
        world.ended(token.thing());
    }

    private static void itself(World world, Http service) {
        Token token = ofService(world);
        Holder.with(token.value(), service.delete("/tokens/revocation")).send().expect(200);
        world.ended(token.thing());
    }

    private static void byHolder(World world, Kind kind) {
        Token token = world.victim(
                world.tokens, found -> found.thing().isLive() && found.thing().kind == kind, Token::thing, () -> {
                    Token first = Logins.inBody(world, Users.someLocal(world));
                    return kind == Kind.ACCESS_TOKEN ? first : Exchanges.exchange(world, first, kind);
                });
        Map<String, String> form = Map.of("token", token.value());
        Client client = token.client();
        Response answer = client == null
                ? world.auth.post("/oauth/revoke").form(form).send()
                : client.post(world.site, client.anyKey(world.dice), "/oauth/revoke", form);
        answer.expect(200);
        world.ended(token.thing());
    }

    private static void logOutClient(World world) {
        Token token = ClientTokens.byApiKey(world);
        Growth.under(world, token.thing());
        world.ended(
                token.thing(),
                Holder.with(token.value(), world.auth.post("/logout?wait=enforced"))
                        .send());
    }

    private static String activeKey(World world) {
        return Tokens.header(Logins.inBody(world, Users.someLocal(world)).value())
                .path("kid")
                .asText();
    }

    /** What is exchanged from its tokens after the rotation bears the next key's signature, and must end too. */
    private static void revokeRetired(World world) {
        String kid = activeKey(world);
        HarmlessChanges.rotate(world);
        revoke(world, kid);
    }

    private static void revoke(World world, String kid) {
        world.ended(grown(world, kid), world.admin.delete("/admin/signing-keys/" + kid));
        world.admin.logIn();
    }

    private static void revokeInConsole(World world) {
        String kid = activeKey(world);
        Thing key = grown(world, kid);
        world.admin.console("/console/signing-keys", Map.of("action", "revoke", "id", kid));
        world.ended(key);
        world.admin.logIn();
    }

    private static Thing grown(World world, String kid) {
        Thing key = requireNonNull(world.signingKeys.get(kid));
        Growth.under(world, key);
        return key;
    }
}
