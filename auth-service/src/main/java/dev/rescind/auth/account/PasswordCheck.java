package dev.rescind.auth.account;

import dev.rescind.auth.http.Addresses;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.revocation.ChangeResult;
import dev.rescind.auth.revocation.Outbox;
import dev.rescind.auth.settings.AuthSettings;
import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Digests;
import dev.rescind.auth.store.NoResult;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import dev.rescind.consumer.shared.settings.Setting;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Checks a password under the throttle. An unknown account gets the same work and answer as a wrong password. */
@Singleton
public final class PasswordCheck {
    private static final Script<Attempt> BEGIN = Script.of("account/begin-login", Attempt.class);
    private static final Script<ChangeResult> FAILED = Script.of("account/login-failed", ChangeResult.class);
    private static final Script<NoResult> PASSED = Script.withoutResult("account/login-passed");

    /** The names of the three failure counters. */
    private record Counters(String account, String network, String pair) {}

    /** The seconds for which the throttle refuses the login or, if they are 0, the account if there is one. */
    private record Attempt(long retryAfter, @Nullable StoredUser user) {}

    private final Store store;
    private final Outbox outbox;
    private final Passwords passwords;
    private final AuthSettings.Throttling limits;
    private final String decoy;
    private final MeterRegistry registry;

    PasswordCheck(Store store, Outbox outbox, Passwords passwords, AuthSettings settings, MeterRegistry registry) {
        this.store = store;
        this.outbox = outbox;
        this.passwords = passwords;
        this.limits = settings.throttle();
        this.decoy = passwords.cost().decoy();
        this.registry = registry;
        new Setting("rescind.throttle.window").between(limits.window(), Duration.ofSeconds(1), Duration.ofDays(1));
        new Setting("rescind.throttle.per-account-and-address")
                .between(limits.perAccountAndAddress(), 1, Integer.MAX_VALUE);
        new Setting("rescind.throttle.per-account").between(limits.perAccount(), 1, Integer.MAX_VALUE);
        new Setting("rescind.throttle.per-address").between(limits.perAddress(), 1, Integer.MAX_VALUE);
    }

    public User authenticate(String typedEmail, String password, String address) {
        // Text that is not an e-mail address gets a name that no account has, and so the answer for an unknown
        // account.
        Email email = Email.parse(typedEmail).orElseGet(() -> new Email(" " + Digests.sha256(typedEmail)));
        return check(email, password, address).orElseThrow(PasswordCheck::invalidCredentials);
    }

    /** For a user who is logged in. A wrong password is 403, since 401 would say that the token is bad. */
    public User confirm(User user, String password, String address) {
        return check(new Email(user.email()), password, address)
                .filter(found -> found.id().equals(user.id()))
                .orElseThrow(() -> new ApiException(403, "wrong_password", "current_password is wrong."));
    }

    public static ApiException invalidCredentials() {
        return ApiException.unauthorized("invalid_credentials", "The email or the password is wrong.");
    }

    private Optional<User> check(Email email, String password, String address) {
        Passwords.requireBounded(password);
        String network = Addresses.network(address);
        Counters counters = new Counters(
                Digests.sha256("account " + email.value()),
                Digests.sha256("address " + network),
                Digests.sha256("pair " + network + " " + email.value()));
        // The throttle is read and counted inside the turn, so parallel guesses cannot all slip under the limit.
        return passwords.inTurn(counters.pair(), () -> {
            Optional<StoredUser> stored = begin(email, counters);
            String hash = stored.map(StoredUser::password)
                    .filter(found -> !found.isEmpty())
                    .orElse(decoy);
            if (!passwords.cost().matches(hash, password)
                    || stored.isEmpty()
                    || stored.get().disabled()) {
                fail(email, counters, stored.map(StoredUser::id).orElse(""), address);
                return Optional.empty();
            }
            User user = stored.get().toUser();
            store.run(
                    PASSED,
                    email.shard(),
                    Args.of("name", counters.pair())
                            .and("id", user.id())
                            .and("checked", hash)
                            .and(
                                    "rehashed",
                                    passwords.cost().made(hash)
                                            ? null
                                            : passwords.cost().hash(password)));
            registry.counter("rescind.logins", "outcome", "passed").increment();
            return Optional.of(user);
        });
    }

    private Optional<StoredUser> begin(Email email, Counters counters) {
        CompletableFuture<Attempt> byNetwork = store.runAsync(
                BEGIN,
                Shards.of(counters.network()),
                Args.of("name", counters.network()).and("limit", limits.perAddress()));
        Attempt byAccount = store.run(
                BEGIN,
                email.shard(),
                Args.of("name", counters.pair())
                        .and("limit", limits.perAccountAndAddress())
                        .and("account", counters.account())
                        .and("account_limit", limits.perAccount())
                        .and("email", email.value()));
        long wait = Math.max(byAccount.retryAfter(), Store.join(byNetwork).retryAfter());
        if (wait > 0) {
            registry.counter("rescind.logins", "outcome", "throttled").increment();
            throw ApiException.tooMany("Too many failed logins; try again later.", wait);
        }
        return Optional.ofNullable(byAccount.user());
    }

    private void fail(Email email, Counters counters, String user, String address) {
        long window = limits.window().toSeconds();
        store.run(
                FAILED,
                Shards.of(counters.network()),
                Args.of("names", List.of(counters.network())).and("window", window));
        outbox.apply(
                FAILED,
                email.shard(),
                Args.of("names", List.of(counters.pair(), counters.account()))
                        .and("window", window)
                        .and("user", user)
                        .and("address", address));
        registry.counter("rescind.logins", "outcome", "failed").increment();
    }
}
