package dev.rescind.auth.mail;

import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import io.quarkus.mailer.Mail;
import io.quarkus.qute.Engine;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;

/** Writes a queued mail, as plain text. Links come from the issuer, and never from a request's {@code Host}. */
@Singleton
final class MailTexts {
    private static final Script<Boolean> ARM = Script.predicate("mail/arm-link");
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "d MMMM yyyy 'at' HH:mm 'UTC'", Locale.ENGLISH)
            .withZone(ZoneOffset.UTC);

    private final Engine templates;
    private final Store store;
    private final String issuer;

    MailTexts(Engine templates, Store store, CheckedSettings settings) {
        this.templates = templates;
        this.store = store;
        this.issuer = settings.issuer();
    }

    /** Empty if its link has been used or ended since it was queued. */
    Optional<Mail> write(QueuedMail mail) {
        MailKind kind = MailKind.of(mail.kind());
        LinkToken token = LinkToken.generate(mail.user());
        if (!kind.page.isEmpty()
                && !store.run(
                        ARM,
                        Shards.of(mail.user()),
                        Args.of("user", mail.user()).and("id", mail.id()).and("digest", token.digest()))) {
            return Optional.empty();
        }
        String text = templates
                .getTemplate("mail/" + kind.wireName() + ".txt")
                .data("issuer", issuer)
                .data("link", issuer + kind.page + "?token=" + token.text())
                .data("time", TIME.format(Instant.ofEpochSecond(mail.time())))
                .data("expires", TIME.format(Instant.ofEpochSecond(mail.expires())))
                .data("origin", mail.byAdmin() ? "by an administrator" : "from the IP address " + mail.address())
                .render();
        // RFC 3834 section 5: no out-of-office reply, which could quote the link to the sender's mailbox.
        return Optional.of(
                Mail.withText(mail.recipient(), kind.subject, text).addHeader("Auto-Submitted", "auto-generated"));
    }
}
