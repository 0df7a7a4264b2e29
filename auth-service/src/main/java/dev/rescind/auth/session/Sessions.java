package dev.rescind.auth.session;

import dev.rescind.auth.account.StoredUser;
import dev.rescind.auth.account.User;
import dev.rescind.auth.http.Addresses;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.revocation.Applied;
import dev.rescind.auth.revocation.Outbox;
import dev.rescind.auth.revocation.ScriptError;
import dev.rescind.auth.settings.AuthSettings;
import dev.rescind.auth.settings.DailyLimits;
import dev.rescind.auth.settings.Lifetimes;
import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Digests;
import dev.rescind.auth.store.Replicas;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Reason;
import dev.rescind.consumer.shared.settings.Setting;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.core.shared.view.Standing;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Starts, renews and finds sessions; {@link SessionRevoker} ends them. Each method is one atomic step in the user's
 * shard, so a refresh comes either before a logout, which then covers its token, or after, and is refused.
 */
@Singleton
public final class Sessions {
    private static final Script<SessionAndUser> START = Script.of("session/start", SessionAndUser.class);
    private static final Script<SessionAndUser> REFRESH = Script.of("session/refresh", SessionAndUser.class);
    private static final Script<Boolean> REAUTHENTICATE = Script.predicate("session/reauthenticate");
    private static final Script<Optional<SessionAndUser>> VISIT =
            Script.optional("session/visit", SessionAndUser.class);
    private static final Script<List<StoredSession>> LIST = Script.list("session/list", StoredSession.class);

    /**
     * The grace period of an authorization code. The script accepts a second use while the time since the first is
     * less than the period. If another instance's clock is ahead, that time is negative and 0 would let the reuse
     * pass; this is about minus 25 days.
     */
    private static final long NO_GRACE_MILLIS = Integer.MIN_VALUE;

    /** Past the daily limit, each network may start one session for the user in this time. */
    private static final int PACE_SECONDS = 10;

    /** {@code joined} says that a credential has just been added to a session that was there. */
    private record SessionAndUser(StoredSession session, StoredUser user, boolean joined) {
        Renewal toRenewal(String refreshToken, AdminFactorRule admins) {
            Visitor visitor = toVisitor(admins);
            return new Renewal(
                    visitor.session(), visitor.user(), refreshToken, session.tokenExpires(), session.horizon());
        }

        Visitor toVisitor(AdminFactorRule admins) {
            Session live = session.toSession();
            User whole = user.toUser();
            User limited = admins.limit(whole, live);
            return new Visitor(live, limited, !limited.roles().equals(whole.roles()));
        }
    }

    private final Store store;
    private final Outbox outbox;
    private final RevokedIds view;
    private final Lifetimes lifetimes;
    private final RefreshTokens tokens;
    private final int limit;
    private final long graceMillis;
    private final Replicas replicas;
    private final AnsweredRefreshes answers;
    private final DailyLimits limits;
    private final AdminFactorRule admins;

    Sessions(
            Store store,
            Outbox outbox,
            RevokedIds view,
            Lifetimes lifetimes,
            RefreshTokens tokens,
            AuthSettings settings,
            Replicas replicas,
            AnsweredRefreshes answers,
            DailyLimits limits,
            AdminFactorRule admins) {
        this.admins = admins;
        this.limits = limits;
        this.answers = answers;
        this.replicas = replicas;
        this.store = store;
        this.outbox = outbox;
        this.view = view;
        this.lifetimes = lifetimes;
        this.tokens = tokens;
        this.limit =
                new Setting("rescind.session.limit").between(settings.session().limit(), 1, 1000);
        this.graceMillis = new Setting("rescind.session.refresh-grace")
                .between(settings.session().refreshGrace(), Duration.ZERO, Duration.ofMinutes(5))
                .toMillis();
    }

    /** Empty if the account was disabled, deleted or given a new password since it was read, or the parent has ended. */
    public Optional<Renewal> start(User user, NewSession details) {
        return start(user, details, Shards.newId(Shards.of(user.id())), UnaryOperator.identity());
    }

    /**
     * As {@link #start(User, NewSession)}, but the session expires unless it is redeemed within the seconds. With
     * {@code byConsent} it starts only if the user has not disconnected the client meanwhile.
     */
    public Optional<Renewal> startForCode(User user, NewSession details, long firstUseWithin, boolean byConsent) {
        return start(
                user,
                details,
                Shards.newId(Shards.of(user.id())),
                args -> args.and("idle", Math.min(firstUseWithin, lifetimes.sessionIdle()))
                        .and("by_consent", byConsent));
    }

    /** As {@link #start(User, NewSession)}, for a login that takes the place of {@code earlier} in a browser. */
    Optional<Renewal> startAfter(String earlier, User user, NewSession details) {
        return start(user, details, Shards.newId(Shards.of(user.id())), args -> args.and("earlier", earlier));
    }

    /**
     * Starts, joins or continues the one session of a credential, such as a SAML assertion. Empty once that session
     * has ended. Its id is derived from the first credential, so the log's revocation of it holds even if the store
     * has lost the session.
     */
    public Optional<Renewal> ofCredential(User user, NewSession details, Credential credential) {
        RefreshToken token = tokens.firstFor(credential, user.id());
        if (view.standing(token.session()) != Standing.LIVE) {
            return Optional.empty();
        }
        UnaryOperator<Args> terms = args -> args.and("credential_until", credential.until())
                .and("credential_issued_ms", credential.issuedMillis())
                .and("group", credential.group())
                .and("once", credential.once());
        Applied<SessionAndUser> applied = begin(user, details, token, terms);
        // A service may have revoked the session in the log a moment ago, which must not cost a new credential.
        Optional<String> ended = applied.value()
                .filter(SessionAndUser::joined)
                .map(found -> found.session().id())
                .filter(joined -> view.standing(joined) != Standing.LIVE);
        if (ended.isPresent()) {
            applied = begin(user, details, token, args -> terms.apply(args).and("leave", ended.get()));
        }
        return renewal(token, applied)
                .filter(found -> view.standing(found.session().id()) == Standing.LIVE);
    }

    private Optional<Renewal> start(User user, NewSession details, String id, UnaryOperator<Args> more) {
        RefreshToken token = RefreshToken.first(id);
        return renewal(token, begin(user, details, token, more));
    }

    private Applied<SessionAndUser> begin(User user, NewSession details, RefreshToken token, UnaryOperator<Args> more) {
        int shard = Shards.of(token.session());
        replicas.requireBack(shard);
        return outbox.applyAndRead(
                START,
                shard,
                more.apply(renewing(token, details.client(), details.address()))
                        .and("user", user.id())
                        .and("version", user.version())
                        .and("parent", details.parent())
                        .and("device", details.device())
                        .and("attributes", StoredAttributes.write(details.attributes()))
                        .and("lifetime", lifetimes.session())
                        .and("daily_limit", limits.sessionsPerUser())
                        .and("network", Addresses.network(details.address()))
                        .and("pace", PACE_SECONDS)
                        .and("limit", limit));
    }

    /** Empty if the token is not good. One that was spent before the grace period also ends its session. */
    public Optional<Renewal> refresh(RefreshToken token, String client, String address) {
        return rotate(
                token,
                Reason.REFRESH_REUSE,
                renewing(token, client, address).and("grace_ms", graceMillis).and("repeatable", true));
    }

    /**
     * Spends the token inside an authorization code, which has no grace period (RFC 6749 section 4.1.2). Any
     * {@code audiences} become those of a refresh that names none.
     */
    public Optional<Renewal> redeem(RefreshToken token, String client, List<String> audiences) {
        return rotate(
                token,
                Reason.CODE_REUSE,
                renewing(token, client, "")
                        .and("grace_ms", NO_GRACE_MILLIS)
                        .and("audiences", audiences.isEmpty() ? null : Json.write(audiences)));
    }

    /** Call it once the answer to a refresh is ready. Until then the spent token may be sent again at any time. */
    public void answered(Renewal renewal) {
        answers.confirm(renewal.session(), graceMillis);
    }

    /** Notes that the session's user has just proved who they are again. False if it has ended. */
    public boolean reauthenticate(String user, String id, SessionAttributes attributes) {
        return store.run(
                REAUTHENTICATE,
                Shards.of(id),
                Args.of("id", id).and("user", user).and("attributes", StoredAttributes.write(attributes)));
    }

    private Optional<Renewal> rotate(RefreshToken token, Reason onReuse, Args args) {
        if (view.standing(token.session()) != Standing.LIVE) {
            return Optional.empty();
        }
        replicas.requireBack(Shards.of(token.session()));
        return renewal(
                token,
                outbox.applyAndRead(
                        REFRESH,
                        Shards.of(token.session()),
                        args.and("generation", token.generation()).and("reuse_reason", onReuse.wireName())));
    }

    Optional<Visitor> visitor(String id) {
        return visit(id, new Args()).map(found -> found.toVisitor(admins));
    }

    /** Books an access token, and leaves the refresh token as it is. */
    Optional<Renewal> renewAccess(String id, String address) {
        return visit(id, booking(address)).map(found -> found.toRenewal("", admins));
    }

    private Optional<SessionAndUser> visit(String id, Args args) {
        return view.standing(id) == Standing.LIVE
                ? store.run(VISIT, Shards.of(id), args.and("id", id))
                : Optional.empty();
    }

    /** The live ones, newest first. */
    public List<Session> of(String user) {
        return live(Shards.of(user), Args.of("user", user)).toList();
    }

    public Optional<Session> find(String id) {
        return live(Shards.of(id), Args.of("id", id)).findFirst();
    }

    private Stream<Session> live(int shard, Args args) {
        return store.run(LIST, shard, args).stream()
                .sorted(Comparator.comparingLong(StoredSession::createdMs).reversed())
                .map(StoredSession::toSession)
                .filter(session -> view.standing(session.id()) == Standing.LIVE);
    }

    private Args renewing(RefreshToken token, String client, String address) {
        return booking(address)
                .and("id", token.session())
                .and("secret", Digests.sha256(token.secret()))
                .and("client", client);
    }

    private Args booking(String address) {
        return Args.of("address", address)
                .and("idle", lifetimes.sessionIdle())
                .and("token_lifetime", lifetimes.accessToken())
                .and("context_lifetime", lifetimes.context());
    }

    private Optional<Renewal> renewal(RefreshToken token, Applied<SessionAndUser> applied) {
        if (applied.change().error() == ScriptError.LIMIT) {
            throw ApiException.tooMany(
                    "The account has started too many sessions today; see rescind.limits.sessions-per-user.",
                    PACE_SECONDS);
        }
        return applied.durable()
                .map(stored -> stored.toRenewal(
                        tokens.successorOf(token, stored.session().generation()), admins));
    }
}
