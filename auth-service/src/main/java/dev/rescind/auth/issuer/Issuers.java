package dev.rescind.auth.issuer;

import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Ids;
import dev.rescind.auth.key.IssuerDirectory;
import dev.rescind.auth.settings.Lifetimes;
import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import dev.rescind.common.shared.ForeignIds;
import dev.rescind.common.shared.Json;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import dev.rescind.core.shared.issuer.IssuerStatement;
import dev.rescind.core.shared.token.ClaimedToken;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the registered issuers, and notes their heartbeats. */
@Singleton
public final class Issuers implements IssuerDirectory {
    static final int MAX = 200;

    private static final Script<List<Stored>> READ = Script.list("issuer/read", Stored.class);
    private static final Script<Boolean> HEARTBEAT = Script.predicate("issuer/heartbeat");

    private record Stored(String record, @Nullable Long heardAt, long heardForMs, String revoked) {}

    private final Store store;
    private final Lifetimes lifetimes;
    private final String ownIssuer;

    Issuers(Store store, Lifetimes lifetimes, CheckedSettings settings) {
        this.ownIssuer = settings.issuer();
        this.store = store;
        this.lifetimes = lifetimes;
    }

    public List<Issuer> all() {
        return read(new Args()).sorted(Comparator.comparing(Issuer::id)).toList();
    }

    public Issuer get(String id) {
        return read(Args.of("ids", List.of(id))).findFirst().orElseThrow(() -> ApiException.notFound("issuer"));
    }

    @Override
    public List<IssuerStatement> statements(String commaSeparatedIds) {
        List<String> ids = Stream.of(commaSeparatedIds.split(",", -1))
                .map(String::strip)
                .filter(Ids::isValid)
                .distinct()
                .limit(MAX)
                .toList();
        return read(Args.of("ids", ids))
                .map(issuer -> issuer.statement(lifetimes.context()))
                .toList();
    }

    /** The registered issuer that a token names. Nothing is verified. */
    public Optional<Issuer> namedBy(String token) {
        return ClaimedToken.read(token)
                .map(ClaimedToken::issuer)
                .filter(url -> !url.equals(ownIssuer))
                .flatMap(this::ofUrl);
    }

    private Optional<Issuer> ofUrl(String url) {
        return read(Args.of("url", ForeignIds.digest(ForeignIds.comparable(url))))
                .findFirst();
    }

    void heartbeat(String id) {
        if (!store.run(HEARTBEAT, Shards.GLOBAL, Args.of("id", id))) {
            throw ApiException.notFound("issuer");
        }
    }

    private Stream<Issuer> read(Args args) {
        return store.run(READ, Shards.GLOBAL, args).stream()
                .map(found -> new Issuer(
                        Json.read(found.record(), IssuerRecord.class),
                        found.record(),
                        found.heardAt(),
                        found.heardForMs(),
                        found.revoked()));
    }
}
