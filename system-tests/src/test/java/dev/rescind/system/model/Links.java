package dev.rescind.system.model;

import dev.rescind.system.Browser;
import dev.rescind.system.Mailbox;
import java.util.List;
import java.util.Map;

/** The links that are mailed. A new password, and disabling the account, end all of them. */
final class Links {
    static final List<Way> WAYS = List.of(
            Way.gives(
                    "ask for a reset link",
                    world -> toReset(world, Users.someLocal(world), false),
                    "POST /password/forgot",
                    "GET /account/reset"),
            Way.gives(
                    "ask for a reset link on the page",
                    world -> toReset(world, Users.someLocal(world), true),
                    "POST /account/forgot"),
            Way.gives(
                    "ask for a verification link",
                    world -> toVerify(world, Users.newAdmin(world), false),
                    "POST /me/email/verification",
                    "GET /account/verify"),
            Way.gives(
                    "ask for a verification link on the page",
                    world -> toVerify(world, Users.newAdmin(world), true),
                    "POST /account/email/verification"),
            Way.ends(
                    Effect.ALL_SESSIONS,
                    "a link resets the password",
                    world -> reset(world, false),
                    "POST /password/reset"),
            Way.ends(
                    Effect.ALL_SESSIONS,
                    "a link resets the password on the page",
                    world -> reset(world, true),
                    "POST /account/reset"),
            Way.ends(Effect.LINK, "a link verifies the address", world -> verify(world, false), "POST /email/verify"),
            Way.ends(
                    Effect.LINK,
                    "a link verifies the address on the page",
                    world -> verify(world, true),
                    "POST /account/verify"),
            Way.ends(
                    Effect.ALL_SESSIONS,
                    "an admin disables and enables an account that has a link",
                    Links::disableAndEnable,
                    "PATCH /admin/users/{id}"));

    record Link(Thing thing, String url) {}

    private Links() {}

    static void endAll(World world, User user) {
        user.thing.derived.stream()
                .filter(thing -> thing.kind == Kind.MAILED_LINK)
                .forEach(link -> world.alsoEnded(Effect.LINK, link));
    }

    static Link toReset(World world, User user, boolean onPage) {
        int before = Mailbox.of(user.email, "Reset").size();
        if (onPage) {
            world.site.open(new Browser(), "/account/forgot").press("Send me a link", Map.of("email", user.email));
        } else {
            world.auth
                    .post("/password/forgot")
                    .json(Map.of("email", user.email))
                    .send()
                    .expect(202);
        }
        return enter(
                world,
                user,
                Mailbox.await(user.email, "Reset", before + 1).link().orElseThrow(),
                Door.PASSWORD_RESET);
    }

    /** For a user who has had none. */
    static Link toVerify(World world, User user, boolean onPage) {
        if (onPage) {
            world.site.submit(Logins.inBrowser(world, user, true).browser(), "/account/email/verification", Map.of());
        } else {
            world.auth
                    .post("/me/email/verification")
                    .bearer(Logins.inBody(world, user).value())
                    .send()
                    .expect(202);
        }
        return enter(world, user, Mailbox.await(user.email, "Confirm", 1).link().orElseThrow(), Door.VERIFICATION);
    }

    private static Link enter(World world, User user, String url, Door door) {
        Thing thing = world.add(Kind.MAILED_LINK, user.thing);
        world.watch.always(
                thing,
                "on its page",
                () -> Site.accepted(new Browser().open(url).response()));
        world.watch.onceDead(thing, door.words, () -> door.opensTo(world, Mailbox.token(url)));
        return new Link(thing, url);
    }

    private static void reset(World world, boolean onPage) {
        User user = Victims.localUser(world);
        toReset(world, user, false);
        String link = toReset(world, user, false).url();
        Users.setPassword(world, user, Site.newName("password"));
        if (onPage) {
            new Browser()
                    .open(link)
                    .press("Set password", Map.of("new_password", user.password))
                    .response()
                    .expect(200);
            UserEndings.ended(world, user);
        } else {
            UserEndings.ended(
                    world,
                    user,
                    world.auth
                            .post("/password/reset?wait=enforced")
                            .json(Map.of("token", Mailbox.token(link), "new_password", user.password))
                            .send());
        }
    }

    private static void verify(World world, boolean onPage) {
        User user = Users.newAdmin(world);
        toReset(world, user, false);
        Link link = toVerify(world, user, false);
        (onPage ? new Browser().open(link.url()).press("Confirm").response() : Mailbox.verify(world.auth, link.url()))
                .expect(200);
        world.ended(link.thing());
    }

    private static void disableAndEnable(World world) {
        User user = Victims.localUser(world);
        toReset(world, user, false);
        UserEndings.ended(world, user, world.admin.patch(user.path(), Map.of("disabled", true)));
        endAll(world, user);
        world.admin.patch(user.path(), Map.of("disabled", false));
    }
}
