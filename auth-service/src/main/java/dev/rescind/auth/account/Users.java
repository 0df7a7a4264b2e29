package dev.rescind.auth.account;

import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Listing;
import dev.rescind.auth.http.Text;
import dev.rescind.auth.mail.MailLimits;
import dev.rescind.auth.revocation.Applied;
import dev.rescind.auth.revocation.Change;
import dev.rescind.auth.revocation.ChangeResult;
import dev.rescind.auth.revocation.Edit;
import dev.rescind.auth.revocation.FreshnessGuard;
import dev.rescind.auth.revocation.Outbox;
import dev.rescind.auth.revocation.ScriptError;
import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Digests;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import dev.rescind.common.shared.Json;
import jakarta.inject.Singleton;
import jakarta.ws.rs.DELETE;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Accounts in the store. Each method is one atomic step, and an account lives in the shard of its address. */
@Singleton
public final class Users {
    private static final Script<StoredUser> CREATE = Script.of("account/create", StoredUser.class);
    private static final Script<Optional<StoredUser>> READ = Script.optional("account/read", StoredUser.class);
    private static final Script<Updated> UPDATE = Script.of("account/update", Updated.class);
    private static final Script<ChangeResult> DELETE = Script.of("account/delete", ChangeResult.class);
    private static final Script<List<String>> LIST = Script.list("store/list", String.class);

    /** {@code reason} is why the sessions were ended, or the empty string. */
    private record Updated(StoredUser user, String reason) {}

    private final Store store;
    private final Outbox outbox;
    private final Passwords passwords;
    private final FreshnessGuard freshnessGuard;
    private final MailLimits mail;

    Users(Store store, Outbox outbox, Passwords passwords, FreshnessGuard freshnessGuard, MailLimits mail) {
        this.mail = mail;
        this.freshnessGuard = freshnessGuard;
        this.store = store;
        this.outbox = outbox;
        this.passwords = passwords;
    }

    /** Without a password, the account cannot log in until an admin or a reset sets one. */
    public User create(Email email, Optional<String> password, UserFields fields) {
        return create(email, password, fields.toArgs()).orElseThrow(Users::taken);
    }

    User signUp(Email email, String password) {
        return create(email, Optional.of(password), Args.of("signed_up", true)).orElseThrow(Users::taken);
    }

    private static ApiException taken() {
        return new ApiException(409, "email_taken", "An account with this email exists.");
    }

    Optional<User> create(Email email, Optional<String> password, Args args) {
        return outbox.applyAndRead(
                        CREATE,
                        email.shard(),
                        args.and("id", Shards.newId(email.shard()))
                                .and("email", email.value())
                                .and(
                                        "password",
                                        password.map(passwords::hashNew).orElse(null)))
                .durable()
                .map(StoredUser::toUser);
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
                .flatMap(List::stream)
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

    /** For a search that may name an account by its address. Any other text comes back as it is. */
    public String idOf(@Nullable String typed) {
        String text = Text.line(Objects.toString(typed, ""), 256);
        return Email.parse(text).flatMap(this::find).map(User::id).orElse(text);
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

    /** Disabling, a new password and a removed role end the sessions.  */
    public Edit<User> update(String id, UserFields fields, Optional<String> password) {
        if (password.isPresent() || !fields.onlyTakeFrom(get(id))) {
            freshnessGuard.requireFresh();
        }
        Applied<Updated> applied = outbox.applyAndRead(
                UPDATE,
                Shards.of(id),
                fields.toArgs()
                        .and("id", id)
                        .and("mail", mail.forNotice(false))
                        .and("password", password.map(passwords::hashNew).orElse(null)));
        Change change = applied.change().found("user");
        UserFields.requireRolesFit(change);
        if (change.error() == ScriptError.LINKED) {
            throw ApiException.invalid("The account logs in through an identity provider, and takes no password.");
        }
        Updated updated = applied.value().orElseThrow();
        return new Edit<>(change, updated.user().toUser(), !updated.reason().isEmpty());
    }

    /** The user's own change, which ends every session but {@code keep}. */
    public Change changePassword(User checked, String password, String keep) {
        freshnessGuard.requireFresh();
        Change change = outbox.applyAndRead(
                        UPDATE,
                        Shards.of(checked.id()),
                        Args.of("id", checked.id())
                                .and("version", checked.version())
                                .and("keep", keep)
                                .and("mail", mail.forNotice(checked.addressUnproven()))
                                .and("password", passwords.hashNew(password)))
                .change()
                .found("user");
        if (change.declined()) {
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
        return store.run(READ, shard, args).map(StoredUser::toUser);
    }
}
