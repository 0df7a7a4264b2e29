package dev.rescind.auth.console;

import dev.rescind.auth.issuer.IssuerLinks;
import dev.rescind.auth.journal.HttpFeed;
import dev.rescind.auth.mail.MailSender;
import dev.rescind.auth.masterkey.MasterKeyRotation;
import dev.rescind.auth.revocation.LogKeeper;
import dev.rescind.auth.revocation.TopicSetup;
import dev.rescind.auth.store.StoreWatch;
import dev.rescind.core.shared.feed.Freshness;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;

/** What health reports, as sentences for the overview. */
@Singleton
final class Warnings {
    private final StoreWatch store;
    private final TopicSetup topics;
    private final LogKeeper keeper;
    private final IssuerLinks issuers;
    private final HttpFeed feed;
    private final MailSender mail;
    private final MasterKeyRotation rotation;
    private final Freshness freshness;

    Warnings(
            StoreWatch store,
            TopicSetup topics,
            LogKeeper keeper,
            IssuerLinks issuers,
            HttpFeed feed,
            MailSender mail,
            MasterKeyRotation rotation,
            Freshness freshness) {
        this.store = store;
        this.topics = topics;
        this.keeper = keeper;
        this.issuers = issuers;
        this.feed = feed;
        this.mail = mail;
        this.rotation = rotation;
        this.freshness = freshness;
    }

    List<String> all() {
        List<String> found = new ArrayList<>();
        if (!freshness.mayServe()) {
            found.add("This auth-service cannot show that it knows the latest revocations, so it only revokes");
        }
        keeper.trouble().ifPresent(cause -> found.add("The revocation log cannot be checked: " + cause));
        feed.trouble().ifPresent(cause -> found.add("The feed over HTTP gives no leases: " + cause));
        found.addAll(store.warnings().values());
        found.addAll(topics.warnings().values());
        issuers.warnings().forEach((id, warning) -> found.add("The issuer " + id + ": " + warning));
        mail.trouble().ifPresent(found::add);
        rotation.progress().ifPresent(found::add);
        return found;
    }
}
