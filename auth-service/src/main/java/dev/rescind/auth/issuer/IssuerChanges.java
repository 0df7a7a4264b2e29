package dev.rescind.auth.issuer;

import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.revocation.Change;
import dev.rescind.auth.revocation.ChangeResult;
import dev.rescind.auth.revocation.Edit;
import dev.rescind.auth.revocation.Outbox;
import dev.rescind.auth.revocation.ScriptError;
import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.common.shared.ForeignIds;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Reason;
import dev.rescind.core.shared.issuer.RegisteredIssuer;
import jakarta.inject.Singleton;
import jakarta.ws.rs.DELETE;
import java.time.Instant;
import java.util.function.Supplier;

/** Registers, changes and deletes issuers. */
@Singleton
public final class IssuerChanges {
    private static final Script<ChangeResult> SAVE = Script.of("issuer/save", ChangeResult.class);
    private static final Script<ChangeResult> DELETE = Script.of("issuer/delete", ChangeResult.class);

    private final Issuers issuers;
    private final IssuerFields fields;
    private final IssuerRevoker revoker;
    private final Outbox outbox;

    IssuerChanges(Issuers issuers, IssuerFields fields, IssuerRevoker revoker, Outbox outbox) {
        this.issuers = issuers;
        this.fields = fields;
        this.revoker = revoker;
        this.outbox = outbox;
    }

    public Issuer create(IssuerRequest sent) {
        IssuerRecord record = fields.create(sent);
        Change saved = outbox.apply(SAVE, Shards.GLOBAL, saving(record));
        if (saved.declined()) {
            throw new ApiException(
                    409,
                    "conflict",
                    saved.error() == ScriptError.FULL
                            ? "There are " + Issuers.MAX + " issuers already."
                            : "An issuer with this id or this URL is registered already.");
        }
        saved.requireDurable();
        return new Issuer(record, Json.write(record), null, 0, "");
    }

    /** The old record is revoked like a token, so {@code enforced} says that no instance goes by it any more. */
    public Edit<Issuer> update(String id, IssuerRequest sent) {
        Issuer before = issuers.get(id);
        String revoked = before.revoked();
        IssuerRecord after = fields.edit(
                before.record(),
                revoked.isEmpty() ? null : Json.read(revoked, RegisteredIssuer.EarlierLimit.class),
                sent);
        Args args = replacing(before, saving(after));
        Supplier<Change> save = () -> unlessChanged(outbox.apply(SAVE, Shards.GLOBAL, args));
        Change change;
        if (IssuerFields.readsTokensAnew(before.terms(), after.terms())) {
            change = endingEverything(
                    before,
                    Math.max(before.terms().maxTokenLifetime(), after.terms().maxTokenLifetime()),
                    Reason.ISSUER_CHANGED,
                    save);
        } else {
            if (after.terms().maxTokenLifetime() > before.terms().maxTokenLifetime()) {
                args.and("revoked", revoked);
            }
            change = save.get();
        }
        return new Edit<>(change, issuers.get(id), true);
    }

    /** Its tokens stay revoked if it is registered again. */
    public Change delete(String id) {
        Issuer issuer = issuers.get(id);
        // The next record may allow tokens of any lifetime.
        return endingEverything(
                issuer,
                fields.longestLifetime(),
                Reason.ISSUER_DELETED,
                () -> unlessChanged(outbox.apply(DELETE, Shards.GLOBAL, replacing(issuer, naming(issuer.record())))));
    }

    /** Before the change, so that a crash cannot leave it made alone; and after it, for what was issued in between. */
    private Change endingEverything(Issuer issuer, long lifetime, Reason reason, Supplier<Change> change) {
        Supplier<Change> end = () -> revoker.revoke(
                issuer.record(),
                Target.all(issuer.record().ids()),
                Instant.now().getEpochSecond(),
                lifetime,
                reason.wireName());
        Change made = end.get().and(change.get());
        return made.and(end.get().uncounted());
    }

    private static Args naming(IssuerRecord record) {
        return Args.of("id", record.id())
                .and(
                        "url",
                        ForeignIds.digest(ForeignIds.comparable(record.terms().issuer())));
    }

    private static Args saving(IssuerRecord record) {
        return naming(record).and("record", Json.write(record)).and("limit", Issuers.MAX);
    }

    private static Args replacing(Issuer issuer, Args args) {
        return args.and("before", issuer.stored())
                .and("revision", issuer.record().ids().revision(issuer.terms().revision()));
    }

    private static Change unlessChanged(Change change) {
        if (change.declined()) {
            throw new ApiException(
                    409,
                    "conflict",
                    "The issuer was changed, or something of it revoked, at the same moment. Try again.");
        }
        return change;
    }
}
