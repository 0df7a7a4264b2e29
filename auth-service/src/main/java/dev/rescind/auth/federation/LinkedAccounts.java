package dev.rescind.auth.federation;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.auth.account.Email;
import dev.rescind.auth.account.StoredUser;
import dev.rescind.auth.account.User;
import dev.rescind.auth.account.UserFields;
import dev.rescind.auth.account.Users;
import dev.rescind.auth.client.Clients;
import dev.rescind.auth.http.Ids;
import dev.rescind.auth.http.Text;
import dev.rescind.auth.revocation.Applied;
import dev.rescind.auth.revocation.Change;
import dev.rescind.auth.revocation.ChangeResult;
import dev.rescind.auth.revocation.Outbox;
import dev.rescind.auth.settings.Lifetimes;
import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Digests;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Reason;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;

/** The accounts of providers' subjects. An account lives in the shard of its link. */
@Singleton
public final class LinkedAccounts {
    private static final Script<StoredUser> LINK = Script.of("federation/link", StoredUser.class);
    private static final Script<ChangeResult> NOTE_UPSTREAM = Script.of("federation/note-upstream", ChangeResult.class);
    private static final Script<Optional<String>> READ_UPSTREAM =
            Script.optional("federation/read-upstream", String.class);
    private static final Script<Boolean> CLAIM_NAME = Script.predicate("federation/claim-name");
    private static final Script<ChangeResult> LOGOUT = Script.of("federation/logout", ChangeResult.class);
    private static final Script<Long> LOGGED_OUT = Script.of("federation/logged-out", Long.class);

    /**
     * How long a provider's logout is remembered: longer than a login's callback takes, so that one under way sees
     * it.
     */
    private static final int LOGOUT_MEMORY_SECONDS = 120;

    private final Store store;
    private final Outbox outbox;
    private final Lifetimes lifetimes;
    private final Users users;
    private final Clients clients;

    LinkedAccounts(Store store, Outbox outbox, Lifetimes lifetimes, Users users, Clients clients) {
        this.clients = clients;
        this.users = users;
        this.store = store;
        this.outbox = outbox;
        this.lifetimes = lifetimes;
    }

    /** The account of an assertion's subject. Empty if it was deleted after the assertion was issued. */
    public Optional<User> ofAssertion(Provider provider, String name, String email, long issuedMillis) {
        return account(
                provider,
                name,
                name,
                email,
                provider.rolesAttribute(),
                Args.of("provided", "[]").and("issued_ms", issuedMillis));
    }

    User ofIdToken(Provider provider, JsonNode claims) {
        String subject = claims.path("sub").asText();
        String email = ProviderClaims.verifiedEmail(claims);
        return account(
                        provider,
                        subject,
                        claims.path("preferred_username").asText(email.isEmpty() ? subject : email),
                        email,
                        provider.rolesClaim(),
                        Args.of("provided", Json.write(ProviderClaims.roles(provider, claims))))
                .orElseThrow();
    }

    /**
     * What services are to call an assertion's subject. They key their data by it, so it is the account's id where the
     * name is also that of a client, of another account, or of another provider's subject who came first.
     */
    public String uniqueName(Provider provider, String name, User user) {
        String digest = Digests.sha256(name);
        boolean taken = Ids.isValid(name)
                && (users.find(name).isPresent() || clients.find(name).isPresent());
        return !taken
                        && store.run(
                                CLAIM_NAME,
                                Shards.of(digest),
                                Args.of("name", digest).and("link", provider.link(name)))
                ? name
                : user.id();
    }

    /** Makes the account on first sight, with the role {@code user} unless the provider names a {@code rolesSource}. */
    private Optional<User> account(
            Provider provider, String subject, String name, String email, String rolesSource, Args args) {
        String link = provider.link(subject);
        String shown = Text.line(name, 256);
        String address = Email.parse(email).map(Email::value).orElse("");
        Applied<StoredUser> linked = outbox.applyAndRead(
                LINK,
                Shards.of(link),
                args.and("link", link)
                        .and("id", Shards.newId(Shards.of(link)))
                        .and("provider", provider.id())
                        .and("name", shown)
                        .and("email", address)
                        .and("listed", address.isEmpty() ? Email.fold(shown) : address)
                        .and("roles", Json.write(rolesSource.isEmpty() ? List.of("user") : List.of())));
        UserFields.requireRolesFit(linked.change());
        return linked.durable().map(StoredUser::toUser);
    }

    /** Notes the provider's session, and returns the name under which a login keeps it. */
    String remember(Provider provider, String subject, String sid) {
        String session = session(provider, sid);
        outbox.apply(
                        NOTE_UPSTREAM,
                        Shards.of(session),
                        Args.of("session", session)
                                .and("link", provider.link(subject))
                                .and("seconds", lifetimes.session() + lifetimes.span()))
                .requireDurable();
        return session;
    }

    /** Ends the logins under the provider's session or, if {@code sid} is empty, all of the subject's up to then. */
    Change logOut(Provider provider, String subject, String sid, long issued) {
        // The logout is noted before sessions are ended. A login that is under way then either has its session
        // already, which is ended below, or sees the note in stillLoggedIn.
        String name = sid.isEmpty() ? provider.link(subject) : session(provider, sid);
        store.run(LOGGED_OUT, Shards.of(name), Args.of("name", name).and("seconds", LOGOUT_MEMORY_SECONDS));
        return endLogins(provider, subject, sid, issued);
    }

    /** Call it once a login has its session. If the provider logged it out since {@code beganMillis}, it ends that. */
    boolean stillLoggedIn(Provider provider, JsonNode claims, long beganMillis) {
        String subject = claims.path("sub").asText();
        String sid = claims.path("sid").asText("");
        boolean everywhere = loggedOutAt(provider.link(subject)) >= beganMillis;
        if (!everywhere && (sid.isEmpty() || loggedOutAt(session(provider, sid)) < beganMillis)) {
            return true;
        }
        endLogins(provider, subject, everywhere ? "" : sid, claims.path("iat").asLong());
        return false;
    }

    private long loggedOutAt(String name) {
        return store.run(LOGGED_OUT, Shards.of(name), Args.of("name", name));
    }

    private Change endLogins(Provider provider, String subject, String sid, long issued) {
        String session = session(provider, sid);
        String link = subject.isEmpty()
                ? store.run(READ_UPSTREAM, Shards.of(session), Args.of("session", session))
                        .orElse("")
                : provider.link(subject);
        return outbox.apply(
                LOGOUT,
                Shards.of(link.isEmpty() ? session : link),
                Args.of("link", link)
                        .and("since", provider.createdAt())
                        .and("provider", provider.id())
                        .and("session", sid.isEmpty() ? null : session)
                        .and("issued_at", issued)
                        .and("reason", Reason.PROVIDER_LOGOUT.wireName()));
    }

    private static String session(Provider provider, String sid) {
        return Digests.sha256(Json.write(List.of(provider.issuer(), sid)));
    }
}
