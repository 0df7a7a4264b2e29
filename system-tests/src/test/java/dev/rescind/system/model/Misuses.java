package dev.rescind.system.model;

import static java.util.Objects.requireNonNull;

import dev.rescind.system.Mailbox;
import dev.rescind.system.interop.Idp;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Tries each kind of credential at every {@link Door} that is not its own. Its user is an admin where one can be. */
final class Misuses {
    static final List<Way> WAYS = List.of(
            token("a login's access token", Misuses::login),
            token("a first party's access token", world -> grant(world, Client.Profile.FIRST_PARTY)),
            token("a third party's access token", world -> grant(world, Client.Profile.THIRD_PARTY)),
            token("an `identity_only` third party's access token", world -> grant(world, Client.Profile.IDENTITY_ONLY)),
            token(
                    "an `identity_only` first party's access token",
                    world -> grant(world, Client.Profile.IDENTITY_ONLY_FIRST_PARTY)),
            token("a token that is bound to a DPoP key", BoundTokens::byCode),
            token("a client's own token", ClientTokens::byApiKey),
            token(
                    "a token from an assertion that states the role `admin`",
                    world -> Assertions.trade(world, Assertions.someUser(world), Idp.BEARER_GRANT, null, null)),
            token("a service's token for such an assertion", Misuses::presented),
            token("an exchanged token", world -> Exchanges.exchange(world, login(world), Kind.EXCHANGED_TOKEN)),
            token("a context", world -> Exchanges.exchange(world, login(world), Kind.CONTEXT)),
            secret(
                    "a login's refresh token",
                    world -> login(world).requireSession().refreshToken,
                    Door.REFRESH,
                    Door.REFRESH_COOKIE,
                    Door.LOGOUT_BY_REFRESH_TOKEN),
            secret(
                    "a grant's refresh token",
                    world -> grant(world, Client.Profile.PUBLIC_FIRST_PARTY).requireSession().refreshToken,
                    Door.LOGOUT_BY_REFRESH_TOKEN),
            secret(
                    "an ID token",
                    world -> grant(world, Client.Profile.FIRST_PARTY).requireSession().idToken),
            secret("a login cookie", world -> browser(world).cookie("rescind_login"), Door.PAGE, Door.AUTHORIZATION),
            secret("a code", Misuses::code),
            secret(
                    "a reset link's token",
                    world -> Mailbox.token(
                            Links.toReset(world, Users.someLocal(world), false).url()),
                    Door.PASSWORD_RESET),
            secret(
                    "a verification link's token",
                    world -> Mailbox.token(
                            Links.toVerify(world, Users.newAdmin(world), false).url()),
                    Door.VERIFICATION),
            secret(
                    "a recovery code",
                    world -> SecondFactors.enrolled(world).app().recoveryCode()),
            secret(
                    "a client's secret",
                    world -> ClientTokens.key(world, ClientTokens.service(world), false)
                            .secret(),
                    Door.API_KEY),
            secret(
                    "an assertion for the token endpoint",
                    world -> Assertions.issue(world, Assertions.someUser(world), world.site.url("/oauth/token")),
                    Door.SAML_GRANT),
            secret(
                    "an assertion for a service",
                    world -> Assertions.issue(
                            world,
                            Assertions.someUser(world),
                            world.site.stack.orders(0).url()),
                    Door.SAML_AT_SERVICE));

    private Misuses() {}

    private static Way token(String name, Function<World, Token> obtain) {
        return Way.buysNothing(name, world -> {
            Token token = obtain.apply(world);
            tryOtherDoors(world, token.value(), token.doors());
        });
    }

    private static Way secret(String name, Function<World, String> obtain, Door... own) {
        return Way.buysNothing(name, world -> tryOtherDoors(world, obtain.apply(world), Set.of(own)));
    }

    private static void tryOtherDoors(World world, String secret, Set<Door> own) {
        for (Door door : Door.values()) {
            if (!own.contains(door)) {
                world.tally.count("misuses");
                if (door.opensTo(world, secret)) {
                    world.journal.find("it works " + door.words, "its own doors are " + own);
                }
            }
        }
    }

    private static User admin(World world) {
        return world.some(
                world.users, user -> user.canLogIn() && user.roles.contains("admin"), () -> Users.newAdmin(world));
    }

    private static Token login(World world) {
        return Logins.inBody(world, admin(world));
    }

    private static Session browser(World world) {
        return Victims.browserOf(world, admin(world));
    }

    private static Token grant(World world, Client.Profile profile) {
        return Grants.byCode(world, browser(world), Clients.some(world, List.of(profile), Client.CODE));
    }

    private static Token presented(World world) {
        Client client = Clients.some(world, Client.Profile.SERVICES, Idp.PRESENTED_GRANT);
        return Assertions.trade(world, Assertions.someUser(world), Idp.PRESENTED_GRANT, client, client.usualKey());
    }

    private static String code(World world) {
        Client client = Clients.some(world, List.of(Client.Profile.PUBLIC_FIRST_PARTY), Client.CODE);
        Session grant = Grants.authorize(world, browser(world), client);
        world.unused.add(new World.Unused(grant.thing, () -> Grants.redeem(world, grant, null)));
        return requireNonNull(grant.redemption.get("code"));
    }
}
