package dev.rescind.auth.federation;

import dev.rescind.auth.account.User;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.revocation.Cascades;
import dev.rescind.auth.revocation.Change;
import dev.rescind.auth.revocation.ChangeResult;
import dev.rescind.auth.revocation.Edit;
import dev.rescind.auth.revocation.FreshnessGuard;
import dev.rescind.auth.revocation.Outbox;
import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import dev.rescind.common.shared.Reason;
import jakarta.inject.Singleton;
import jakarta.ws.rs.DELETE;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Identity providers in the store. */
@Singleton
public final class Providers {
    private static final Script<List<String>> READ = Script.list("federation/read", String.class);
    private static final Script<Optional<StoredIssuer>> READ_SAML =
            Script.optional("federation/read-saml", StoredIssuer.class);
    private static final Script<ChangeResult> SAVE = Script.of("federation/save", ChangeResult.class);
    private static final Script<ChangeResult> DELETE = Script.of("federation/delete", ChangeResult.class);
    private static final int MAX = 200;

    private record StoredIssuer(String record, @Nullable Long deletedMs) {}

    private final Store store;
    private final Outbox outbox;
    private final ProviderFields fields;
    private final Cascades cascades;
    private final FreshnessGuard freshnessGuard;

    Providers(Store store, Outbox outbox, ProviderFields fields, Cascades cascades, FreshnessGuard freshnessGuard) {
        this.freshnessGuard = freshnessGuard;
        this.cascades = cascades;
        this.store = store;
        this.outbox = outbox;
        this.fields = fields;
    }

    public List<Provider> all() {
        return read(new Args()).sorted(Comparator.comparing(Provider::id)).toList();
    }

    public Optional<SamlIssuer> ofSamlIssuer(String issuer) {
        return store.run(READ_SAML, Shards.GLOBAL, Args.of("issuer", issuer))
                .map(stored -> new SamlIssuer(Provider.of(stored.record()), stored.deletedMs()));
    }

    public Provider get(String id) {
        return read(Args.of("id", id)).findFirst().orElseThrow(() -> ApiException.notFound("identity provider"));
    }

    public Provider create(ProviderRequest sent) {
        Provider provider = fields.create(sent);
        save(provider, new Args()).requireDurable();
        return provider;
    }

    /** Letting fewer people in ends the provider's sessions, since the claims that they began with are not kept. */
    public Edit<Provider> update(String id, ProviderRequest sent) {
        Provider before = get(id);
        Provider after = fields.edit(before, sent);
        if (!ProviderClaims.onlyTightened(before, after)) {
            freshnessGuard.requireFresh();
        }
        boolean narrowed = ProviderClaims.narrowed(before, after);
        Args args = narrowed ? ending(Reason.PROVIDER_NARROWED) : new Args();
        return new Edit<>(save(after, args.and("before", before.stored())), after, narrowed);
    }

    /** Ends the sessions that began through the provider, and all that hangs on them. */
    public Change delete(String id) {
        return outbox.apply(
                        DELETE, Shards.GLOBAL, ending(Reason.PROVIDER_DELETED).and("id", id))
                .found("identity provider");
    }

    /** Call it after the user's session has started. If the provider was deleted or narrowed meanwhile, it ends that. */
    public boolean stillAdmits(Provider used, User user) {
        Optional<Provider> now = read(Args.of("id", used.id()))
                .findFirst()
                .filter(found -> found.createdAt().equals(used.createdAt()));
        if (now.isPresent() && !ProviderClaims.narrowed(used, now.get())) {
            return true;
        }
        cascades.endSessionsThrough(
                used.id(), user.id(), now.isPresent() ? Reason.PROVIDER_NARROWED : Reason.PROVIDER_DELETED);
        return false;
    }

    private static Args ending(Reason reason) {
        return Args.of("reason", reason.wireName()).and("job", UUID.randomUUID().toString());
    }

    private Change save(Provider provider, Args args) {
        Change change = outbox.apply(
                SAVE, Shards.GLOBAL, args.and("record", provider.stored()).and("limit", MAX));
        if (change.declined()) {
            throw new ApiException(
                    409,
                    "conflict",
                    "A provider with this id or SAML issuer exists, someone else is changing it, or there are " + MAX
                            + " already.");
        }
        return change;
    }

    private Stream<Provider> read(Args args) {
        return store.run(READ, Shards.GLOBAL, args).stream().map(Provider::of);
    }

    Provider oidc(String id) {
        return Optional.of(get(id))
                .filter(found -> found.is(Provider.OIDC))
                .orElseThrow(() -> ApiException.notFound("identity provider"));
    }
}
