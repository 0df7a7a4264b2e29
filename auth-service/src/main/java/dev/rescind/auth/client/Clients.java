package dev.rescind.auth.client;

import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Listing;
import dev.rescind.auth.revocation.Change;
import dev.rescind.auth.revocation.ChangeResult;
import dev.rescind.auth.revocation.Edit;
import dev.rescind.auth.revocation.FreshnessGuard;
import dev.rescind.auth.revocation.Outbox;
import dev.rescind.auth.revocation.ViewCoverage;
import dev.rescind.auth.settings.Lifetimes;
import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import dev.rescind.common.shared.Reason;
import jakarta.inject.Singleton;
import jakarta.ws.rs.DELETE;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Clients in the store. A client and its keys share a shard, so each change is one atomic step. */
@Singleton
public final class Clients {
    private static final Script<ChangeResult> SAVE = Script.of("client/save", ChangeResult.class);
    private static final Script<Optional<String>> READ = Script.optional("client/read", String.class);
    private static final Script<ChangeResult> DELETE = Script.of("client/delete", ChangeResult.class);
    private static final Script<List<String>> LIST = Script.list("store/list", String.class);

    private static final Script<Optional<String>> READ_PUBLIC = Script.optional("client/read-public", String.class);
    private static final Script<Optional<String>> GRANT_TAG = Script.optional("client/grant-tag", String.class);

    private final Lifetimes lifetimes;
    private final Store store;
    private final Outbox outbox;
    private final FreshnessGuard freshnessGuard;
    private final RecentAnswers<String> recentTags;

    Clients(Store store, Outbox outbox, Lifetimes lifetimes, FreshnessGuard freshnessGuard, ViewCoverage coverage) {
        this.recentTags = new RecentAnswers<>(coverage);
        this.freshnessGuard = freshnessGuard;
        this.lifetimes = lifetimes;
        this.store = store;
        this.outbox = outbox;
    }

    public Client create(ClientRequest sent) {
        Client client = ClientFields.create(sent);
        Change change = outbox.apply(
                SAVE, Shards.of(client.id()), Args.of("id", client.id()).and("record", client.stored()));
        if (change.declined()) {
            throw new ApiException(409, "client_exists", "A client with this id exists.");
        }
        change.requireDurable();
        return client;
    }

    public Optional<Client> find(String id) {
        return stored(id).map(Client::of);
    }

    /** The client if it takes pushed logouts, even for a while after it was deleted. */
    public Optional<Client> findSubscriber(String id) {
        return store.run(READ, Shards.of(id), Args.of("id", id).and("or_departed", true))
                .map(Client::of)
                .filter(client -> !client.backchannelLogoutUri().isEmpty());
    }

    public Client get(String id) {
        return find(id).orElseThrow(() -> ApiException.notFound("client"));
    }

    public Listing<Client> list(@Nullable String cursor, int limit) {
        Listing<String> ids = Listing.merge(
                store.runOnEveryShard(
                        LIST,
                        Args.of("index", "clients")
                                .and("prefix", "")
                                .and("after", Listing.after(cursor))
                                .and("limit", limit + 1)),
                limit);
        return new Listing<>(
                ids.items().stream().flatMap(id -> find(id).stream()).toList(), ids.next());
    }

    /** Disabling it, or taking a right away, revokes its tokens and leaves its keys as they are. */
    public Edit<Client> update(String id, ClientRequest sent) {
        int shard = Shards.of(id);
        for (int attempt = 0; attempt < 5; attempt++) {
            String before = stored(id).orElseThrow(() -> ApiException.notFound("client"));
            Client after = ClientFields.edit(Client.of(before), sent);
            if (!ClientFields.onlyTakesAway(Client.of(before), after)) {
                freshnessGuard.requireFresh();
            }
            Optional<Reason> reason = ClientFields.reasonToRevoke(Client.of(before), after);
            Change change = outbox.apply(
                    SAVE,
                    shard,
                    Args.of("id", id)
                            .and("before", before)
                            .and("record", after.stored())
                            .and("reason", reason.map(Reason::wireName).orElse(null))
                            .and(
                                    "sessions",
                                    Stream.generate(() -> Shards.newId(shard))
                                            .limit(ClientKeys.MAX_KEYS)
                                            .toList()));
            if (!change.declined()) {
                return new Edit<>(RecentAnswers.outlasted(change), after, reason.isPresent());
            }
        }
        throw new ApiException(409, "conflict", "The client is being changed by someone else; try again.");
    }

    public Change delete(String id) {
        return RecentAnswers.outlasted(outbox.apply(DELETE, Shards.of(id), Args.of("id", id)))
                .found("client");
    }

    /**
     * A client that may name itself without proof (RFC 6749 section 2.1): one marked {@code public}, or an unmarked one
     * that has never had a key. Deleting its last key must not open a client up.
     */
    public Optional<Client> findPublic(String id) {
        return store.run(READ_PUBLIC, Shards.of(id), Args.of("id", id)).map(Client::of);
    }

    /**
     * The id on which all tokens that users granted to the client depend, booked for one more token. It changes when
     * they are revoked. Empty unless the client is enabled and still as the caller read it.
     */
    public Optional<String> grantTag(Client client) {
        int shard = Shards.of(client.id());
        return store.run(
                GRANT_TAG,
                shard,
                Args.of("id", client.id())
                        .and("record", client.stored())
                        .and("fresh", Shards.newId(shard))
                        .and("span", lifetimes.span()));
    }

    /** As {@link #grantTag(Client)}, for a grant that has a tag. Only the store itself can say that it is outdated. */
    public Optional<String> grantTag(Client client, String expected) {
        long askedAt = System.nanoTime();
        return recentTags
                .find(client.stored(), Shards.of(client.id()))
                .filter(expected::equals)
                .or(() -> recentTags.keep(client.stored(), askedAt, grantTag(client)));
    }

    private Optional<String> stored(String id) {
        return store.run(READ, Shards.of(id), Args.of("id", id));
    }
}
