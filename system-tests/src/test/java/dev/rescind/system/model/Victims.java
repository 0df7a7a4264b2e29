package dev.rescind.system.model;

import dev.rescind.system.interop.Idp;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Chooses what an ending is aimed at. */
final class Victims {
    private Victims() {}

    static Session session(World world, Predicate<Session> fits, Supplier<Session> make) {
        return world.victim(
                world.sessions, session -> session.isLive() && fits.test(session), found -> found.thing, make);
    }

    static Session anySession(World world) {
        return session(world, session -> true, () -> Logins.someInBrowser(world));
    }

    static Session bodyLogin(World world) {
        return session(world, Session::isBodyLogin, () -> Logins.someInBody(world));
    }

    static Session browserLogin(World world) {
        return session(world, Session::inBrowser, () -> Logins.someInBrowser(world));
    }

    static Session grant(World world) {
        return session(world, Grants::isOne, () -> Grants.byCode(world));
    }

    /** One with a live session, drawn evenly from local users and those of each kind of provider. */
    static User user(World world) {
        return world.dice.oneIn(3) ? localUser(world) : providersUser(world, world.dice.oneIn(2));
    }

    static User localUser(World world) {
        return user(world, User::isLocal, () -> Logins.inBrowser(world, Users.someLocal(world), true).user);
    }

    static User providersUser(World world, boolean saml) {
        return user(
                world,
                user -> !user.isLocal() && user.isSaml() == saml,
                () -> saml ? Assertions.newUser(world, Provider.some(world, true)) : ProviderLogins.first(world).user);
    }

    /** A token with which the user can call the account routes. */
    static Token caller(World world, User user) {
        return world.some(
                world.tokens,
                token -> token.opens(Door.ACCOUNT) && token.requireSession().user == user,
                () -> user.isSaml()
                        ? Assertions.trade(world, user, Idp.BEARER_GRANT, null, null)
                        : Logins.refresh(world, browserOf(world, user)));
    }

    /** For a user who is not from a SAML provider. */
    static Session browserOf(World world, User user) {
        return world.some(
                world.sessions,
                session -> session.isLive() && session.inBrowser() && session.user == user,
                () -> anotherBrowser(world, user));
    }

    static Session anotherBrowser(World world, User user) {
        return user.isLocal() ? Logins.inBrowser(world, user, true) : ProviderLogins.logIn(world, user, List.of());
    }

    private static User user(World world, Predicate<User> fits, Supplier<User> make) {
        return world.victim(
                world.users,
                user -> user.canLogIn()
                        && fits.test(user)
                        && world.sessions.stream().anyMatch(session -> session.isLive() && session.user == user),
                user -> user.thing,
                make);
    }
}
