package dev.rescind.auth.account;

import dev.rescind.auth.account.LoginThrottle.Counters;
import dev.rescind.auth.body.Member;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.settings.Envelopes;
import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Digests;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Checks a password under the throttle and, at a login, the second factor. Every path that takes a password comes here.
 * An unknown account gets the same work and answer as a wrong password.
 */
@Singleton
public final class PasswordCheck {
    private static final Script<Boolean> REHASH = Script.predicate("account/rehash");
    private static final Duration TIME_FOR_THE_CODE = Duration.ofMinutes(10);

    /** A user who has given all that the account needs, or else a ticket with which a page asks for the code. */
    public record Verdict(Optional<User> user, String ticket) {
        @Override
        public String toString() {
            return "Verdict[" + user.map(User::id).orElse("") + "]";
        }
    }

    /** The digest of the stored hash ends it with the password, and cannot be made from the master key alone. */
    record PasswordTicket(String email, String digest) {}

    private final Store store;
    private final LoginThrottle throttle;
    private final Passwords passwords;
    private final SecondFactors factors;
    private final Envelopes envelopes;
    private final String decoy;

    PasswordCheck(
            Store store, LoginThrottle throttle, Passwords passwords, SecondFactors factors, Envelopes envelopes) {
        this.store = store;
        this.throttle = throttle;
        this.passwords = passwords;
        this.factors = factors;
        this.envelopes = envelopes;
        this.decoy = passwords.cost().decoy();
    }

    public User authenticate(String typedEmail, String password, Member<String> otp, String address) {
        return logIn(typedEmail, password, otp, address).user().orElseThrow(PasswordCheck::codeRequired);
    }

    /** As {@link #authenticate}, for a page that asks for the code in a second step. */
    public Verdict logIn(String typedEmail, String password, Member<String> otp, String address) {
        // Text that is not an e-mail address gets a name that no account has, and so the answer for an unknown one.
        Email email = Email.parse(typedEmail).orElseGet(() -> new Email(" " + Digests.sha256(typedEmail)));
        Optional<String> code = otp.optional().filter(text -> !text.isBlank());
        Counters counters = Counters.of(email, address);
        return inTurn(counters, password, () -> {
            StoredUser stored = matching(counters, password).orElseThrow(PasswordCheck::invalidCredentials);
            String hash = upgraded(stored, password);
            if (stored.hasTotp() && code.isEmpty()) {
                var ticket = new PasswordTicket(email.value(), Digests.sha256(hash));
                return new Verdict(Optional.empty(), envelopes.seal(ticket, TIME_FOR_THE_CODE));
            }
            if (stored.hasTotp()) {
                requireCode(counters, stored, code.orElseThrow());
            }
            return new Verdict(Optional.of(pass(counters, stored)), "");
        });
    }

    /** The second step of {@link #logIn}. */
    public User finish(String ticket, String code, String address) {
        PasswordTicket opened = envelopes.open(ticket, PasswordTicket.class).orElseThrow(PasswordCheck::staleTicket);
        Counters counters = Counters.of(new Email(opened.email()), address);
        StoredUser stored = throttle.begin(counters)
                .filter(found -> found.hasTotp()
                        && !found.disabled()
                        && Digests.sha256(found.password()).equals(opened.digest()))
                .orElseThrow(PasswordCheck::staleTicket);
        requireCode(counters, stored, code);
        return pass(counters, stored);
    }

    /**
     * For a user who is logged in, and so has passed or added any second factor. A wrong password is 403, since 401 would say
     * that the token is bad.
     */
    public User confirm(User user, String password, String address) {
        Counters counters = Counters.of(new Email(user.email()), address);
        return inTurn(
                        counters,
                        password,
                        () -> matching(counters, password)
                                .filter(found -> found.id().equals(user.id()))
                                .map(found -> pass(counters, found)))
                .orElseThrow(() -> new ApiException(403, "wrong_password", "current_password is wrong."));
    }

    /** After a reset, whose user may just have tried the old password too often. */
    void forgive(User user, String address) {
        throttle.trust(Counters.of(new Email(user.email()), address), user.id());
    }

    public static ApiException invalidCredentials() {
        return ApiException.unauthorized("invalid_credentials", "The email or the password is wrong.");
    }

    /** The throttle is read and counted inside the turn, so parallel guesses cannot all slip under the limit. */
    private <T> T inTurn(Counters counters, String password, Supplier<T> check) {
        Passwords.requireBounded(password);
        return passwords.inTurn(counters.pair(), check);
    }

    private Optional<StoredUser> matching(Counters counters, String password) {
        Optional<StoredUser> stored = throttle.begin(counters);
        String hash = stored.map(StoredUser::password)
                .filter(found -> !found.isEmpty())
                .orElse(decoy);
        if (!passwords.cost().matches(hash, password)
                || stored.isEmpty()
                || stored.get().disabled()) {
            throttle.fail(counters, stored.map(StoredUser::id).orElse(""));
            return Optional.empty();
        }
        return stored;
    }

    private void requireCode(Counters counters, StoredUser stored, String code) {
        if (!factors.spend(stored.toUser(), code)) {
            throttle.fail(counters, stored.id());
            throw ApiException.unauthorized("invalid_otp", "The code is wrong, or has been used. Try the next one.");
        }
    }

    private User pass(Counters counters, StoredUser stored) {
        throttle.pass(counters, stored.id());
        return stored.toUser();
    }

    /** The account's hash, made anew if the cost settings have changed. */
    private String upgraded(StoredUser stored, String password) {
        if (passwords.cost().made(stored.password())) {
            return stored.password();
        }
        String hash = passwords.cost().hash(password);
        Args args = Args.of("id", stored.id()).and("checked", stored.password()).and("rehashed", hash);
        return store.run(REHASH, Shards.of(stored.id()), args) ? hash : stored.password();
    }

    private static ApiException codeRequired() {
        return ApiException.unauthorized(
                "otp_required", "The account has a second factor. Send a code or a recovery code as otp.");
    }

    private static ApiException staleTicket() {
        return new ApiException(
                400, "login_expired", "That took too long, or the account has changed. Please log in again.");
    }
}
