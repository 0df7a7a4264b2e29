package dev.rescind.auth.federation;

import dev.rescind.auth.account.Email;
import dev.rescind.auth.account.User;
import dev.rescind.auth.revocation.Change;
import dev.rescind.auth.revocation.Outbox;
import dev.rescind.auth.settings.Lifetimes;
import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Digests;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import dev.rescind.auth.web.Text;
import dev.rescind.common.internal.Json;
import dev.rescind.common.internal.Reason;
import jakarta.inject.Singleton;
import java.util.List;

/** The accounts of providers' subjects. An account lives in the shard of its link. */
@Singleton
public final class Links {
    private static final Script LINK = new Script("federation/link");
    private static final Script UPSTREAM = new Script("federation/upstream");
    private static final Script LOGOUT = new Script("federation/logout");

    private final Store store;
    private final Outbox outbox;
    private final Lifetimes lifetimes;

    Links(Store store, Outbox outbox, Lifetimes lifetimes) {
        this.store = store;
        this.outbox = outbox;
        this.lifetimes = lifetimes;
    }

    /** Makes the account on first sight, with {@code roles}. Its name and address follow the provider. */
    public User account(Provider provider, String subject, String name, String email, List<String> roles) {
        String link = provider.link(subject);
        String shown = Text.line(name, 256);
        String address = Email.parse(email).map(Email::value).orElse("");
        return User.of(outbox.apply(
                        LINK,
                        Shards.of(link),
                        Args.of("link", link)
                                .and("id", Shards.newId(Shards.of(link)))
                                .and("provider", provider.id())
                                .and("name", shown)
                                .and("email", address)
                                .and("listed", address.isEmpty() ? Email.fold(shown) : address)
                                .and("roles", Json.write(roles)))
                .durable());
    }

    /** Notes the provider's session, and returns the name under which a login keeps it. */
    String remember(Provider provider, String subject, String sid) {
        String session = session(provider, sid);
        outbox.apply(
                        UPSTREAM,
                        Shards.of(session),
                        Args.of("session", session)
                                .and("link", provider.link(subject))
                                .and("seconds", lifetimes.session() + lifetimes.span()))
                .durable();
        return session;
    }

    /** Ends the logins under the provider's session or, if {@code sid} is empty, all of the subject's up to then. */
    Change logOut(Provider provider, String subject, String sid, long issued) {
        String session = session(provider, sid);
        String link = subject.isEmpty()
                ? store.run(UPSTREAM, Shards.of(session), Args.of("session", session))
                        .asText("")
                : provider.link(subject);
        return outbox.apply(
                LOGOUT,
                Shards.of(link),
                Args.of("link", link)
                        .and("session", sid.isEmpty() ? null : session)
                        .and("issued_at", issued)
                        .and("reason", Reason.PROVIDER_LOGOUT.wireName()));
    }

    private static String session(Provider provider, String sid) {
        return Digests.sha256(Json.write(List.of(provider.issuer(), sid)));
    }
}
