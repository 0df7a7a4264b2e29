package dev.rescind.auth.account;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Text;
import dev.rescind.auth.mail.MailLimits;
import dev.rescind.auth.revocation.Applied;
import dev.rescind.auth.revocation.Change;
import dev.rescind.auth.revocation.ChangeResult;
import dev.rescind.auth.revocation.Edit;
import dev.rescind.auth.revocation.FreshnessGuard;
import dev.rescind.auth.revocation.Outbox;
import dev.rescind.auth.revocation.ScriptError;
import dev.rescind.auth.settings.AuthSettings;
import dev.rescind.auth.settings.MasterKey;
import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import dev.rescind.consumer.shared.settings.Setting;
import jakarta.inject.Singleton;
import java.net.URI;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** Adds, checks and removes an account's TOTP secret, which the store has only under the master key. */
@Singleton
public final class SecondFactors {
    private static final Script<ChangeResult> BEGIN = Script.of("factor/begin", ChangeResult.class);
    private static final Script<Optional<String>> READ = Script.optional("factor/read", String.class);
    private static final Script<Lockout> CONFIRM = Script.of("factor/confirm", Lockout.class);
    private static final Script<Lockout> USE = Script.of("factor/use", Lockout.class);
    private static final Script<ChangeResult> REMOVE = Script.of("factor/remove", ChangeResult.class);
    private static final Duration TIME_TO_CONFIRM = Duration.ofMinutes(30);

    @Schema(description = "For the authenticator app. It counts once a code has confirmed it.")
    public record Enrolment(
            @Schema(description = "In base32.") String secret,

            @Schema(description = "An otpauth URI, to be shown as a QR code.")
            String uri) {
        @Override
        public String toString() {
            return "Enrolment";
        }
    }

    /** The seconds for which no code is looked at, or 0. */
    private record Lockout(long retryAfter) {}

    private final Store store;
    private final Outbox outbox;
    private final MasterKey masterKey;
    private final MailLimits mail;
    private final FreshnessGuard freshnessGuard;
    private final String label;
    private final boolean adminsNeedIt;
    private final int attempts;
    private final long window;

    SecondFactors(
            Store store,
            Outbox outbox,
            MasterKey masterKey,
            MailLimits mail,
            FreshnessGuard freshnessGuard,
            AuthSettings settings,
            CheckedSettings checked) {
        this.store = store;
        this.outbox = outbox;
        this.masterKey = masterKey;
        this.mail = mail;
        this.freshnessGuard = freshnessGuard;
        // A colon ends the label in the URI.
        label = Text.line(
                settings.totp()
                        .label()
                        .orElseGet(() -> URI.create(checked.issuer()).getHost())
                        .replace(':', ' '),
                64);
        attempts = new Setting("rescind.throttle.codes-per-account")
                .between(settings.throttle().codesPerAccount(), 1, Integer.MAX_VALUE);
        adminsNeedIt = settings.admin().requireTotp();
        window = settings.throttle().window().toSeconds();
    }

    /** {@code checked} has just given the password. */
    public Enrolment begin(User checked) {
        freshnessGuard.requireFresh();
        Totp totp = Totp.generate();
        ScriptError error = store.run(
                        BEGIN,
                        Shards.of(checked.id()),
                        Args.of("id", checked.id())
                                .and("version", checked.version())
                                .and("secret", masterKey.seal(totp.secret()))
                                .and("seconds", TIME_TO_CONFIRM.toSeconds()))
                .error();
        if (error != null) {
            throw error == ScriptError.TAKEN
                    ? new ApiException(409, "totp_exists", "The account has a second factor. Remove that one first.")
                    : changed();
        }
        return enrolment(totp, checked);
    }

    /** For a page that shows the same secret again after a wrong code. Empty unless the caller has it already. */
    public Optional<Enrolment> pending(User user, String secret) {
        return stored(user, true)
                .map(masterKey::open)
                .filter(known -> MessageDigest.isEqual(known.getBytes(UTF_8), secret.getBytes(UTF_8)))
                .map(known -> enrolment(new Totp(known), user));
    }

    /** Gives the recovery codes, and ends every session but {@code keep}. */
    public Edit<List<String>> confirm(User user, String typed, String keep) {
        freshnessGuard.requireFresh();
        String sealed = stored(user, true)
                .orElseThrow(() -> new ApiException(
                        409,
                        "totp_not_begun",
                        "No second factor waits to be confirmed, or it has waited too long. Begin again."));
        List<String> codes = RecoveryCodes.generate();
        Change change = judged(outbox.applyAndRead(
                CONFIRM,
                Shards.of(user.id()),
                judging(user, sealed, typed)
                        .and("keep", keep)
                        .and("mail", mail.forNotice(user.addressUnproven()))
                        .and(
                                "recovery",
                                codes.stream()
                                        .map(code -> RecoveryCodes.digest(user.id(), code) + " ")
                                        .collect(Collectors.joining()))));
        if (change.declined()) {
            throw change.error() == ScriptError.CONFLICT
                    ? changed()
                    : new ApiException(
                            400, "invalid_otp", "The code is wrong. Check the clock of the device that shows it.");
        }
        return new Edit<>(change, codes, true);
    }

    /** Spends a code or a recovery code, and says whether it was good. */
    boolean spend(User user, String typed) {
        Args args = RecoveryCodes.looksLikeOne(typed)
                ? Args.of("id", user.id()).and("recovery", RecoveryCodes.digest(user.id(), typed))
                : stored(user, false)
                        .map(secret -> judging(user, secret, typed))
                        .orElseGet(() -> Args.of("id", user.id()));
        Change change = judged(outbox.applyAndRead(USE, Shards.of(user.id()), args));
        // A failover must not make a spent code good again.
        change.requireDurable();
        return !change.declined();
    }

    /** {@code checked} has just given the password. An admin who needs the factor for the role is logged out. */
    public Change remove(User checked) {
        Change change = remove(
                checked.id(),
                Args.of("version", checked.version())
                        .and("admins_need_it", adminsNeedIt)
                        .and("mail", mail.forNotice(checked.addressUnproven())));
        if (change.declined()) {
            throw changed();
        }
        change.requireDurable();
        return change;
    }

    /** An admin's reset, which ends the user's sessions. */
    public Change reset(String user) {
        return remove(user, Args.of("mail", mail.forNotice(false))).found("user");
    }

    private Change remove(String user, Args args) {
        freshnessGuard.requireFresh();
        return outbox.apply(REMOVE, Shards.of(user), args.and("id", user));
    }

    private Enrolment enrolment(Totp totp, User user) {
        return new Enrolment(totp.secret(), totp.uri(label, user.email()));
    }

    private Optional<String> stored(User user, boolean pending) {
        return store.run(READ, Shards.of(user.id()), Args.of("id", user.id()).and("pending", pending));
    }

    private Args judging(User user, String sealed, String typed) {
        return Args.of("id", user.id())
                .and("secret", sealed)
                .and(
                        "step",
                        new Totp(masterKey.open(sealed))
                                .stepOf(RecoveryCodes.plain(typed), Instant.now())
                                .orElse(null))
                .and("attempts", attempts)
                .and("window", window);
    }

    private static Change judged(Applied<Lockout> applied) {
        long wait = applied.value().map(Lockout::retryAfter).orElse(0L);
        if (wait > 0) {
            throw ApiException.tooMany("Too many wrong codes; try again later, or log in with a recovery code.", wait);
        }
        return applied.change();
    }

    private static ApiException changed() {
        return new ApiException(409, "conflict", "The account was changed, or this session ended, in the meantime.");
    }
}
