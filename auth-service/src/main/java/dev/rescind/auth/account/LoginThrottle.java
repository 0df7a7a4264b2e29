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

/** Counts failed logins by account, by network and by the pair, and reads an account only while they allow it. */
@Singleton
final class LoginThrottle {
    private static final Script<Attempt> BEGIN = Script.of("account/begin-login", Attempt.class);
    private static final Script<ChangeResult> FAILED = Script.of("account/login-failed", ChangeResult.class);
    private static final Script<NoResult> PASSED = Script.withoutResult("account/login-passed");

    /** Who tries from where, with the names of the three failure counters. */
    record Counters(Email email, String address, String account, String network, String pair) {
        static Counters of(Email email, String address) {
            String network = Addresses.network(address);
            return new Counters(
                    email,
                    address,
                    Digests.sha256("account " + email.value()),
                    Digests.sha256("address " + network),
                    Digests.sha256("pair " + network + " " + email.value()));
        }
    }

    /** The seconds for which the throttle refuses the login or, if they are 0, the account if there is one. */
    private record Attempt(long retryAfter, @Nullable StoredUser user) {}

    private final Store store;
    private final Outbox outbox;
    private final AuthSettings.Throttling limits;
    private final MeterRegistry registry;

    LoginThrottle(Store store, Outbox outbox, AuthSettings settings, MeterRegistry registry) {
        this.store = store;
        this.outbox = outbox;
        this.limits = settings.throttle();
        this.registry = registry;
        new Setting("rescind.throttle.window").between(limits.window(), Duration.ofSeconds(1), Duration.ofDays(1));
        new Setting("rescind.throttle.per-account-and-address")
                .between(limits.perAccountAndAddress(), 1, Integer.MAX_VALUE);
        new Setting("rescind.throttle.per-account").between(limits.perAccount(), 1, Integer.MAX_VALUE);
        new Setting("rescind.throttle.per-address").between(limits.perAddress(), 1, Integer.MAX_VALUE);
    }

    /** The account with its password hash, or 429. */
    Optional<StoredUser> begin(Counters counters) {
        CompletableFuture<Attempt> byNetwork = store.runAsync(
                BEGIN,
                Shards.of(counters.network()),
                Args.of("name", counters.network()).and("limit", limits.perAddress()));
        Attempt byAccount = store.run(
                BEGIN,
                counters.email().shard(),
                Args.of("name", counters.pair())
                        .and("limit", limits.perAccountAndAddress())
                        .and("account", counters.account())
                        .and("account_limit", limits.perAccount())
                        .and("email", counters.email().value()));
        long wait = Math.max(byAccount.retryAfter(), Store.join(byNetwork).retryAfter());
        if (wait > 0) {
            registry.counter("rescind.logins", "outcome", "throttled").increment();
            throw ApiException.tooMany("Too many failed logins; try again later.", wait);
        }
        return Optional.ofNullable(byAccount.user());
    }

    void pass(Counters counters, String user) {
        trust(counters, user);
        registry.counter("rescind.logins", "outcome", "passed").increment();
    }

    /** Treats the network as one that the user has logged in from. */
    void trust(Counters counters, String user) {
        store.run(
                PASSED,
                counters.email().shard(),
                Args.of("name", counters.pair()).and("id", user));
    }

    void fail(Counters counters, String user) {
        long window = limits.window().toSeconds();
        store.run(
                FAILED,
                Shards.of(counters.network()),
                Args.of("names", List.of(counters.network())).and("window", window));
        outbox.apply(
                FAILED,
                counters.email().shard(),
                Args.of("names", List.of(counters.pair(), counters.account()))
                        .and("window", window)
                        .and("user", user)
                        .and("address", counters.address()));
        registry.counter("rescind.logins", "outcome", "failed").increment();
    }
}
