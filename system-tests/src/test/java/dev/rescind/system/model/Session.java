package dev.rescind.system.model;

import static java.util.Objects.requireNonNull;

import dev.rescind.system.Browser;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A login, a grant or a SAML session, with what its holder has been given. */
final class Session {
    final Thing thing;
    final User user;
    final @Nullable Client client;

    /** Empty until the first token names it. */
    String id = "";

    long deadline = Bounds.now() + Bounds.SESSION_SECONDS;
    Set<String> scopes = Set.of();
    String audience = Site.DEFAULT_AUDIENCE;
    /** The authorization request named the audience, so the grant can have no other. */
    boolean boundToAudience;

    Set<String> assertedRoles = Set.of();
    /** Its assertion was presented to a service, which is neither a first nor a third party. */
    boolean presented;

    /** The browser that holds its cookies. Endings work on a copy, so that the cookies stay to be tried. */
    @Nullable
    Browser browser;

    String refreshToken = "";
    String idToken = "";
    /** The form that redeems, or has redeemed, its code. */
    Map<String, String> redemption = Map.of();
    /** The provider's {@code sid}. */
    String providerSession = "";

    Session(Thing thing, User user, @Nullable Client client) {
        this.thing = thing;
        this.user = user;
        this.client = client;
    }

    boolean isLive() {
        return thing.isLive() && !id.isEmpty();
    }

    boolean isFirstParty() {
        return !presented && (client == null || client.profile.firstParty());
    }

    boolean inBrowser() {
        return browser != null;
    }

    boolean isBodyLogin() {
        return thing.kind == Kind.LOGIN && browser == null;
    }

    Browser browser() {
        return requireNonNull(browser);
    }

    Client client() {
        return requireNonNull(client);
    }

    /** The value of the browser's cookie, at whichever path. */
    String cookie(String name) {
        return browser()
                .value(browser().held().stream()
                        .filter(held -> held.startsWith(name + " "))
                        .findFirst()
                        .orElseThrow(() -> new AssertionError("The browser has no " + name)));
    }
}
