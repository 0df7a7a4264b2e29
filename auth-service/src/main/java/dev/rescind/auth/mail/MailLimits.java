package dev.rescind.auth.mail;

import dev.rescind.auth.audit.Actors;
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
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Keeps the service from being used to flood one mailbox, or to write to many. */
@Singleton
public final class MailLimits {
    private static final Script<Long> COUNT = Script.of("mail/count-caller", Long.class);

    /** What a script needs to queue one mail: its id, and how many of a kind a recipient may get in the window. */
    public record Terms(String id, int limit, long window) {}

    private final Store store;
    private final MailSettings mail;
    private final Actors actors;
    private final int perAddress;
    private final int perRecipient;
    private final long window;

    MailLimits(Store store, MailSettings mail, Actors actors, AuthSettings settings) {
        this.store = store;
        this.mail = mail;
        this.actors = actors;
        AuthSettings.Throttling limits = settings.throttle();
        perAddress = new Setting("rescind.throttle.mails-per-address")
                .between(limits.mailsPerAddress(), 1, Integer.MAX_VALUE);
        perRecipient = new Setting("rescind.throttle.mails-per-recipient").between(limits.mailsPerRecipient(), 1, 1000);
        window = limits.window().toSeconds();
    }

    /** Counts a link against the caller, or throws 429. */
    public Terms forLink() {
        long wait = countCaller(1);
        if (wait > 0) {
            throw ApiException.tooMany("Too many mails were asked for from this address; try again later.", wait);
        }
        return terms();
    }

    /** For a link that the recipient's limit has stopped, so that one impatient user does not lock out an office. */
    public void refund() {
        countCaller(-1);
    }

    /**
     * Null if no notice is to be sent. The caller's limit holds only for an address that anyone could have signed up
     * with, or a thief could use it up to keep the owner from hearing of a change.
     */
    public @Nullable Terms forNotice(boolean addressUnproven) {
        return mail.enabled() && (!addressUnproven || countCaller(1) == 0) ? terms() : null;
    }

    /** The window is a reset link's life, so someone who uses up the count leaves the owner with links that work. */
    private Terms terms() {
        return new Terms(UUID.randomUUID().toString(), perRecipient, mail.linkSeconds(MailKind.RESET));
    }

    private long countCaller(int by) {
        String network = Digests.sha256(
                Addresses.network(Objects.toString(actors.current().address(), "")));
        return store.run(
                COUNT,
                Shards.of(network),
                Args.of("name", network).and("by", by).and("limit", perAddress).and("window", window));
    }
}
