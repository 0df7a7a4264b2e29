package dev.rescind.system.model;

import dev.rescind.sandbox.Credentials;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** An account, as the model knows it. */
final class User {
    /** A claim of the account's own, which no third party may see. */
    static final String OWN_CLAIM = "plan";

    final Thing thing;
    final String id;
    final String email;
    final Set<String> roles = new TreeSet<>(Set.of("user"));

    final @Nullable Provider provider;
    /** What the provider calls the user. */
    final String subject;

    String password = "";
    boolean disabled;

    @Nullable
    Thing factor;
    /** The second in which all the user's sessions last ended. */
    long loggedOutAt;

    User(Thing thing, String id, String email, @Nullable Provider provider, String subject) {
        this.thing = thing;
        this.id = id;
        this.email = email;
        this.provider = provider;
        this.subject = subject;
    }

    boolean canLogIn() {
        return thing.isLive() && !disabled && (provider == null || provider.thing.isLive());
    }

    boolean needsCode() {
        return factor != null && factor.isLive();
    }

    boolean isLocal() {
        return provider == null;
    }

    boolean isSaml() {
        return provider != null && provider.isSaml();
    }

    Credentials credentials() {
        return new Credentials(email, password);
    }

    String path() {
        return "/admin/users/" + id;
    }
}
