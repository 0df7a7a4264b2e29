package dev.rescind.auth.account;

import dev.rescind.auth.http.Addresses;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.settings.AuthSettings;
import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Digests;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import dev.rescind.consumer.shared.settings.Setting;
import jakarta.inject.Singleton;

/** Accounts that people make for themselves. Anyone can ask, so each address has a limit. */
@Singleton
public final class Signups {
    private static final Script<Long> COUNT = Script.of("account/count-signup", Long.class);

    private final Users users;
    private final Passwords passwords;
    private final Store store;
    private final boolean enabled;
    private final int limit;
    private final long window;

    Signups(Users users, Passwords passwords, Store store, AuthSettings settings) {
        this.users = users;
        this.passwords = passwords;
        this.store = store;
        this.enabled = settings.signup().enabled();
        this.limit = new Setting("rescind.throttle.signups-per-address")
                .between(settings.throttle().signupsPerAddress(), 1, Integer.MAX_VALUE);
        this.window = settings.throttle().window().toSeconds();
    }

    public boolean enabled() {
        return enabled;
    }

    public User signUp(SignupRequest sent, String address) {
        if (!enabled) {
            throw new ApiException(
                    403, "signup_disabled", "Accounts are made by an admin here; see rescind.signup.enabled.");
        }
        Email email = Email.of(sent.email().required());
        String password = sent.password().required();
        passwords.requireAcceptable(password);
        String network = Digests.sha256(Addresses.network(address));
        long wait = store.run(
                COUNT,
                Shards.of(network),
                Args.of("name", network).and("limit", limit).and("window", window));
        if (wait > 0) {
            throw ApiException.tooMany("Too many sign-ups from this address; try again later.", wait);
        }
        return passwords.behindLogins(() -> users.signUp(email, password));
    }
}
