package dev.rescind.auth.account;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Listing;
import dev.rescind.auth.revocation.Change;
import dev.rescind.auth.revocation.FreshnessGuard;
import dev.rescind.auth.revocation.Outbox;
import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Digests;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import dev.rescind.common.shared.Json;
import jakarta.inject.Singleton;
import jakarta.ws.rs.DELETE;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Accounts in the store. Each method is one atomic step, and an account lives in the shard of its address. */
@Singleton
public final class Users {
    private static final Script CREATE = new Script("account/create");
    private static final Script READ = new Script("account/read");
    private static final Script UPDATE = new Script("account/update");
    private static final Script DELETE = new Script("account/delete");
    private static final Script LIST = new Script("store/list");

    private final Store store;
    private final Outbox outbox;
    private final Passwords passwords;
    private final FreshnessGuard freshnessGuard;

    Users(Store store, Outbox outbox, Passwords passwords, FreshnessGuard freshnessGuard) {
        this.freshnessGuard = freshnessGuard;
        this.store = store;
        this.outbox = outbox;
        this.passwords = passwords;
    }

    /** Without a password, the account cannot log in until an admin sets one. */
    public User create(Email email, Optional<String> password, UserFields fields) {
        return create(email, password, fields.toArgs())
                .orElseThrow(() -> new ApiException(409, "email_taken", "An account with this email exists."));
    }

    Optional<User> create(Email email, Optional<String> password, Args args) {
        Change change = outbox.apply(
                CREATE,
                email.shard(),
                args.and("id", Shards.newId(email.shard()))
                        .and("email", email.value())
                        .and("password", password.map(passwords::hashNew).orElse(null)));
        return change.error().isEmpty() ? Optional.of(User.of(change.durable())) : Optional.empty();
    }

    public Optional<User> find(String id) {
        return read(Shards.of(id), Args.of("id", id));
    }

    public Optional<User> find(Email email) {
        return read(email.shard(), Args.of("email", email.value()));
    }

    /** Every account with that address: the local one, and those whose provider vouched for it. */
    public List<User> withAddress(Email email) {
        Args args = Args.of("index", "users").and("prefix", email.value() + " ").and("limit", -1);
        return store.runOnEveryShard(LIST, args).stream()
                .flatMap(names -> Json.strings(names).stream())
                .flatMap(name -> listed(name).stream())
                .filter(user -> user.email().equals(email.value()))
                .toList();
    }

    /** The accounts of a provider's subject, whichever protocol it came by. */
    public List<User> ofProvider(String issuer, String subject) {
        return Stream.of("oidc", "saml")
                .map(type -> link(type, issuer, subject))
                .flatMap(link -> read(Shards.of(link), Args.of("link", link)).stream())
                .toList();
    }

    /** The name under which a provider's subject is linked to its account. */
    public static String link(String type, String issuer, String subject) {
        return Digests.sha256(Json.write(List.of(type, issuer, subject)));
    }

    public User get(String id) {
        return find(id).orElseThrow(() -> ApiException.notFound("user"));
    }

    /** Those whose address starts with {@code prefix}, in the order of their addresses. */
    public Listing<User> list(String prefix, @Nullable String cursor, int limit) {
        Listing<String> names = Listing.merge(
                store.runOnEveryShard(
                        LIST,
                        Args.of("index", "users")
                                .and("prefix", Email.fold(prefix))
                                .and("after", Listing.after(cursor))
                                .and("limit", limit + 1)),
                limit);
        return new Listing<>(
                names.items().stream().flatMap(name -> listed(name).stream()).toList(), names.next());
    }

    /** Disabling, a new password and a removed role end the sessions. The result's {@code user} is the new state. */
    public Change update(String id, UserFields fields, Optional<String> password) {
        if (password.isPresent() || !fields.onlyTakeFrom(get(id))) {
            freshnessGuard.requireFresh();
        }
        Change change = outbox.apply(
                        UPDATE,
                        Shards.of(id),
                        fields.toArgs()
                                .and("id", id)
                                .and(
                                        "password",
                                        password.map(passwords::hashNew).orElse(null)))
                .found("user");
        UserFields.requireRolesFit(change);
        if (change.error().equals("linked")) {
            throw ApiException.invalid("The account logs in through an identity provider, and takes no password.");
        }
        return change;
    }

    /** The user's own change, which ends every session but {@code keep}. */
    public Change changePassword(User checked, String password, String keep) {
        freshnessGuard.requireFresh();
        Change change = outbox.apply(
                        UPDATE,
                        Shards.of(checked.id()),
                        Args.of("id", checked.id())
                                .and("version", checked.version())
                                .and("keep", keep)
                                .and("password", passwords.hashNew(password)))
                .found("user");
        if (!change.error().isEmpty()) {
            throw new ApiException(
                    409, "conflict", "The password was changed, or this session ended, in the meantime.");
        }
        return change;
    }

    public Change delete(String id) {
        return outbox.apply(DELETE, Shards.of(id), Args.of("id", id)).found("user");
    }

    private Optional<User> listed(String name) {
        return find(name.substring(name.lastIndexOf(' ') + 1));
    }

    private Optional<User> read(int shard, Args args) {
        return Optional.of(store.run(READ, shard, args))
                .filter(JsonNode::isObject)
                .map(User::of);
    }
}
