package dev.rescind.auth.account;

import dev.rescind.auth.body.Member;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.mail.LinkToken;
import dev.rescind.auth.mail.MailKind;
import dev.rescind.auth.mail.MailLimits;
import dev.rescind.auth.mail.MailSettings;
import dev.rescind.auth.revocation.Change;
import dev.rescind.auth.revocation.ChangeResult;
import dev.rescind.auth.revocation.Outbox;
import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.jboss.logging.Logger;

/** Password resets and address verification: asks for a link, and spends it. */
@Singleton
public final class MailedLinks {
    private static final Logger LOG = Logger.getLogger(MailedLinks.class);
    private static final Script<ChangeResult> ASK = Script.of("mail/ask", ChangeResult.class);
    private static final Script<Optional<StoredUser>> READ = Script.optional("account/read-link", StoredUser.class);
    private static final Script<ChangeResult> RESET = Script.of("account/reset", ChangeResult.class);
    private static final Script<StoredUser> VERIFY = Script.of("account/verify", StoredUser.class);

    private final Store store;
    private final Outbox outbox;
    private final MailSettings settings;
    private final MailLimits limits;
    private final Passwords passwords;
    private final PasswordCheck check;

    MailedLinks(
            Store store,
            Outbox outbox,
            MailSettings settings,
            MailLimits limits,
            Passwords passwords,
            PasswordCheck check) {
        this.store = store;
        this.outbox = outbox;
        this.settings = settings;
        this.limits = limits;
        this.passwords = passwords;
        this.check = check;
    }

    public boolean enabled() {
        return settings.enabled();
    }

    public void requireEnabled() {
        settings.requireEnabled();
    }

    /** Makes the same calls to the store whether or not the address has an account. */
    public void askForReset(Member<String> typed) {
        requireEnabled();
        Email email = Email.of(typed.required());
        ask(MailKind.RESET, email.shard(), Args.of("to", email.value()));
    }

    /** Returns false if the address has had enough mails for now. One that is verified gets none. */
    public boolean askForVerification(User user) {
        requireEnabled();
        if (user.email().isEmpty()) {
            throw ApiException.invalid("The account has no address, since its identity provider gave none.");
        }
        return user.emailVerified()
                || ask(
                        MailKind.VERIFICATION,
                        Shards.of(user.id()),
                        Args.of("to", user.email()).and("user", user.id()));
    }

    /** For a sign-up on the page, which must not fail for the sake of its mail. The account page offers another. */
    public void welcome(User user) {
        try {
            if (enabled()) {
                askForVerification(user);
            }
        } catch (ApiException e) {
            LOG.debugf("A new account gets no mail: %s", e.problem().code());
        }
    }

    /** Whose link it is. It spends nothing, so a mail scanner may open the page. */
    public User ownerOf(Member<String> token, MailKind kind) {
        LinkToken link = parse(token);
        return store.run(READ, Shards.of(link.user()), naming(link).and("kind", kind.wireName()))
                .map(StoredUser::toUser)
                .orElseThrow(MailedLinks::invalid);
    }

    /** A password that is refused leaves the link as it is. */
    public Change reset(Member<String> token, Member<String> password, String address) {
        // First, so that nobody without a link can cause the work of a hash.
        User user = ownerOf(token, MailKind.RESET);
        String hash = passwords.hashNew(password.required());
        Change change = outbox.apply(
                RESET,
                Shards.of(user.id()),
                naming(parse(token)).and("password", hash).and("mail", limits.forNotice(false)));
        if (change.declined()) {
            throw invalid();
        }
        check.forgive(user, address);
        return change;
    }

    public User verify(Member<String> token) {
        LinkToken link = parse(token);
        return outbox.applyAndRead(VERIFY, Shards.of(link.user()), naming(link))
                .durable()
                .map(StoredUser::toUser)
                .orElseThrow(MailedLinks::invalid);
    }

    private boolean ask(MailKind kind, int shard, Args args) {
        Change change = outbox.apply(
                ASK,
                shard,
                args.and("kind", kind.wireName())
                        .and("lifetime", settings.linkSeconds(kind))
                        .and("mail", limits.forLink()));
        if (change.declined()) {
            limits.refund();
        }
        change.requireDurable();
        return !change.declined();
    }

    private LinkToken parse(Member<String> token) {
        requireEnabled();
        return LinkToken.parse(token.required()).orElseThrow(MailedLinks::invalid);
    }

    private static Args naming(LinkToken link) {
        return Args.of("id", link.user()).and("digest", link.digest());
    }

    private static ApiException invalid() {
        return new ApiException(400, "invalid_token", "The link is unknown, used or expired. Ask for a new one.");
    }
}
