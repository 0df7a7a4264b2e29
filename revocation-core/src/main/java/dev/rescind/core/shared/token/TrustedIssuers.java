package dev.rescind.core.shared.token;

import dev.rescind.common.shared.ForeignIds;
import dev.rescind.common.shared.Protocol;
import dev.rescind.core.shared.issuer.IssuerStatement;
import dev.rescind.core.shared.issuer.RegisteredIssuer;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.core.shared.view.Standing;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The registered issuers that this service trusts. It keeps their records up to date from the auth-service. */
public final class TrustedIssuers implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(TrustedIssuers.class.getName());
    private static final int MAX = 50;
    private static final int STRANGERS_LOGGED = 5;
    private static final Pattern PLAIN_URL = Pattern.compile("https?://[\\w.:/@%~\\[\\]-]{1,200}");

    /** A record can change again while it is being fetched. */
    private static final int FETCHES_FOR_ONE_TOKEN = 3;

    private static final Duration SOON = Duration.ofMillis(500);

    /** A change arrives through the log. This is only for what the log does not carry, such as a link that has gone silent. */
    private static final long USUAL_NANOS = Duration.ofSeconds(10).toNanos();

    private final List<String> trusted;
    private final KeySource source;
    private final RevokedIds view;
    private final Duration leeway;
    private final Fetches fetches = new Fetches("issuers", "The records of rescind.trusted-issuers", this::load);
    private volatile Map<String, TrustedIssuer> byUrl = Map.of();
    private final Set<String> strangers = ConcurrentHashMap.newKeySet();
    private volatile boolean loaded;
    private volatile long dueAt = System.nanoTime();
    private Map<String, String> reported = Map.of();

    /** {@code own} are Rescind's keys, whose document carries the records. */
    public TrustedIssuers(List<String> ids, IssuerKeys own, RevokedIds view, Duration leeway) {
        this.trusted = checked(ids);
        this.source = own.source();
        this.view = view;
        this.leeway = leeway;
    }

    /** The ids of a setting in their clean form. An {@code IllegalArgumentException} completes the sentence "the setting ...". */
    public static List<String> checked(List<String> ids) {
        List<String> clean = ids.stream()
                .map(String::strip)
                .filter(id -> !id.isEmpty())
                .distinct()
                .toList();
        if (clean.size() > MAX || !clean.stream().allMatch(Protocol.CHOSEN_ID.asMatchPredicate())) {
            throw new IllegalArgumentException("must list up to " + MAX
                    + " ids under which issuers are registered at /admin/issuers, and not their URLs");
        }
        return clean;
    }

    public void start() {
        if (!isEmpty()) {
            fetches.every(SOON, this::due);
        }
    }

    public boolean isEmpty() {
        return trusted.isEmpty();
    }

    /** Whether the auth-service has been heard on them. One that is not registered yet does not hold this up. */
    public boolean loaded() {
        return loaded || isEmpty();
    }

    /** What is wrong with each issuer that has anything wrong, by its id, in words for an operator. */
    public Map<String, String> troubles() {
        Map<String, String> troubles = new TreeMap<>();
        String unknown = loaded
                ? "it is not registered, so its tokens are refused"
                : fetches.trouble().orElse("its record is being fetched");
        trusted.forEach(id -> troubles.put(id, unknown));
        for (TrustedIssuer issuer : byUrl.values()) {
            troubles.remove(issuer.record().id());
            troubleWith(issuer)
                    .ifPresent(trouble -> troubles.put(issuer.record().id(), trouble));
        }
        return troubles;
    }

    /** Already complete unless the records must be fetched first. Fails with a {@link RefusedException}. */
    CompletableFuture<TrustedIssuer> find(String url) {
        return find(url, FETCHES_FOR_ONE_TOKEN);
    }

    private CompletableFuture<TrustedIssuer> find(String url, int fetchesLeft) {
        TrustedIssuer known = current(url);
        if (known != null) {
            return CompletableFuture.completedFuture(known);
        }
        if (!lists(url) && isWhole()) {
            tellOfStranger(url);
            return CompletableFuture.failedFuture(Refusal.TOKEN_WRONG_ISSUER.exception());
        }
        return fetches.until(() -> current(url) != null).thenCompose(fetched -> {
            if (fetched && lists(url) && fetchesLeft > 1) {
                return find(url, fetchesLeft - 1);
            }
            TrustedIssuer found = current(url);
            if (found == null) {
                throw (fetched && !lists(url) ? Refusal.TOKEN_WRONG_ISSUER : Refusal.ISSUER_UNAVAILABLE).exception();
            }
            return CompletableFuture.completedFuture(found);
        });
    }

    /** A token that its issuer's record no longer allows counts as revoked. */
    boolean revokes(String raw, ClaimedToken claimed) {
        TrustedIssuer issuer = byUrl.get(ForeignIds.comparable(claimed.issuer()));
        try {
            return issuer != null && issuer.accept(raw, claimed, false).standing(view) != Standing.LIVE;
        } catch (RefusedException e) {
            return true;
        }
    }

    boolean lists(String url) {
        return byUrl.containsKey(ForeignIds.comparable(url));
    }

    /** A URL that is spelled another way in the record looks healthy otherwise. Anyone can send such tokens, so few are named. */
    private void tellOfStranger(String url) {
        if (strangers.size() < STRANGERS_LOGGED && PLAIN_URL.matcher(url).matches() && strangers.add(url)) {
            LOG.log(
                    Level.WARNING,
                    "A token names the issuer " + url + ", and rescind.trusted-issuers stands for " + byUrl.keySet());
        }
    }

    private @Nullable TrustedIssuer current(String url) {
        TrustedIssuer known = byUrl.get(ForeignIds.comparable(url));
        return known == null || known.isOutdated(view) ? null : known;
    }

    /** Whether every trusted id has a record that still holds. */
    private boolean isWhole() {
        Map<String, TrustedIssuer> known = byUrl;
        return known.values().stream()
                        .filter(issuer -> !issuer.isOutdated(view))
                        .count()
                == trusted.size();
    }

    private Optional<String> troubleWith(TrustedIssuer issuer) {
        if (issuer.isOutdated(view)) {
            return fetches.trouble()
                    .or(
                            () -> Optional.of(
                                    "its record has changed; if this lasts, as after a restore of Redis, save the record again"));
        }
        return issuer.isSilent() ? Optional.of("its heartbeats do not arrive") : issuer.warning();
    }

    private boolean due() {
        return byUrl.values().stream().anyMatch(issuer -> issuer.isOutdated(view)) || System.nanoTime() - dueAt >= 0;
    }

    private void load() throws IOException, InterruptedException {
        long askedAt = System.nanoTime();
        Map<String, TrustedIssuer> before = byUrl;
        Map<String, TrustedIssuer> now = new HashMap<>();
        long pause = USUAL_NANOS;
        for (IssuerStatement statement : IssuerStatement.in(source.fetchForIssuers(trusted))) {
            RegisteredIssuer record = statement.record();
            String url = ForeignIds.comparable(record.issuer());
            TrustedIssuer issuer = before.get(url);
            if (issuer != null && issuer.record().equals(record)) {
                issuer.confirm(statement, askedAt);
            } else {
                issuer = new TrustedIssuer(statement, askedAt, leeway).withKeysOf(issuer);
            }
            now.put(url, issuer);
            if (record.requireHeartbeat()) {
                // Well before the last heartbeat stops counting, and at once if it has.
                pause = Math.min(
                        pause,
                        TimeUnit.MILLISECONDS.toNanos(Objects.requireNonNullElse(statement.heardForMs(), 0L)) / 5);
            }
        }
        byUrl = Map.copyOf(now);
        loaded = true;
        dueAt = askedAt + pause;
        before.values().stream().filter(old -> !now.containsValue(old)).forEach(TrustedIssuer::close);
        report();
    }

    private void report() {
        Map<String, String> troubles = troubles();
        troubles.forEach((id, trouble) -> {
            if (!trouble.equals(reported.get(id))) {
                LOG.log(Level.WARNING, "The trusted issuer " + id + ": " + trouble);
            }
        });
        reported = troubles;
    }

    @Override
    public void close() {
        fetches.close();
        byUrl.values().forEach(TrustedIssuer::close);
    }
}
