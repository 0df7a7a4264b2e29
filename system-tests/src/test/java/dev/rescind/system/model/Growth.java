package dev.rescind.system.model;

import static java.util.Objects.requireNonNull;

import dev.rescind.sandbox.Http;
import dev.rescind.system.interop.Idp;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Derives credentials from a thing that is about to end, so that every ending has something to reach. */
final class Growth {
    private Growth() {}

    static void under(World world, Thing victim) {
        for (User user : List.copyOf(world.users)) {
            boolean aimedAt = user.thing == victim || user.provider != null && user.provider.thing == victim;
            if (aimedAt && user.canLogIn() && user.isSaml()) {
                Assertions.leaveUnused(world, user);
            }
            if (user.thing == victim && world.dice.oneIn(2)) {
                logOutWithAContext(
                        world,
                        user.isSaml()
                                ? Assertions.trade(world, user, Idp.BEARER_GRANT, null, null)
                                : Logins.refresh(world, Victims.anotherBrowser(world, user)));
            }
        }
        Set<Thing> family = victim.family();
        anyOf(
                        world,
                        world.sessions,
                        session -> session.isLive() && session.inBrowser() && family.contains(session.thing))
                .ifPresent(login -> {
                    Grants.leaveUnredeemed(world, login, Clients.some(world, Client.Profile.ALL, Client.CODE));
                    Grants.byCode(world, login, Clients.some(world, Client.Profile.ALL, Client.CODE));
                });
        for (Kind kind : List.of(Kind.EXCHANGED_TOKEN, Kind.CONTEXT)) {
            Set<Thing> grown = victim.family();
            anyOf(world, world.tokens, token -> token.isExchangeable() && grown.contains(token.thing()))
                    .ifPresent(token -> Exchanges.exchange(world, token, kind));
        }
    }

    /** Leaves a context that still runs after a logout, and that a later, forced ending must reach. */
    static void logOutWithAContext(World world, Token token) {
        if (token.isExchangeable()) {
            Exchanges.exchange(world, token, Kind.CONTEXT);
        }
        Session session = token.requireSession();
        Http.Request logout = world.auth.post("/logout");
        if (session.refreshToken.isEmpty()) {
            Holder.with(token.value(), logout);
        } else {
            logout.json(Map.of("refresh_token", session.refreshToken));
        }
        logout.send().expect(200);
        world.loggedOut(session.thing);
    }

    /** Has the client use that key in each of its grants. */
    static void through(World world, Client client, Client.@Nullable Key key) {
        Set<String> grants = client.list("grants");
        boolean service = key != null && !client.profile.identityOnly();
        Grants.redeem(world, Grants.authorize(world, Logins.someInBrowser(world), client), key);
        Grants.leaveUnredeemed(world, Logins.someInBrowser(world), client);
        for (String grant : world.dice.shuffled(grants).stream().limit(4).toList()) {
            if (grant.equals(Client.PASSWORD)) {
                Grants.refresh(
                        world,
                        Grants.byPassword(world, Users.someLocal(world), client, key)
                                .requireSession(),
                        key);
            } else if (grant.equals(Idp.BEARER_GRANT) || grant.equals(Idp.PRESENTED_GRANT) && service) {
                Assertions.trade(world, Assertions.someUser(world), grant, client, key);
            } else if (grant.equals(Client.CLIENT_CREDENTIALS) && service) {
                ClientTokens.byGrant(world, client, requireNonNull(key));
            } else if (grant.equals(Client.EXCHANGE) && service) {
                Kind kind = world.dice.any(List.of(Kind.EXCHANGED_TOKEN, Kind.CONTEXT));
                Exchanges.exchange(world, Exchanges.someSource(world, false), kind, client, requireNonNull(key));
            }
        }
    }

    private static <T> Optional<T> anyOf(World world, List<T> pool, Predicate<T> fits) {
        List<T> fitting = pool.stream().filter(fits).toList();
        return fitting.isEmpty() ? Optional.empty() : Optional.of(world.dice.any(fitting));
    }
}
