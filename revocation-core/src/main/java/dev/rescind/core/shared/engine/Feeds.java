package dev.rescind.core.shared.engine;

import dev.rescind.core.shared.feed.FeedListener;
import dev.rescind.core.shared.feed.Freshness;
import dev.rescind.core.shared.feed.KafkaClients;
import dev.rescind.core.shared.feed.RevocationFeed;
import dev.rescind.core.shared.feed.ViewWriter;
import dev.rescind.core.shared.httpfeed.FeedAccess;
import dev.rescind.core.shared.httpfeed.HttpFollower;
import dev.rescind.core.shared.httpfeed.InstanceName;
import dev.rescind.core.shared.httpfeed.SnapshotLoader;
import dev.rescind.core.shared.token.IssuerKeys;
import dev.rescind.core.shared.view.RevokedIds;
import java.util.Optional;

/** The paths by which revocations reach this instance: the log, the feed over HTTP, or both. */
public final class Feeds implements AutoCloseable {
    private final String instance;
    private final Freshness freshness;
    private final Optional<RevocationFeed> log;
    private final Optional<HttpFollower> http;

    Feeds(
            EngineSettings settings,
            RevokedIds view,
            Freshness freshness,
            IssuerKeys keys,
            KafkaClients kafka,
            FeedListener listener) {
        this.freshness = freshness;
        InstanceName name = InstanceName.random(settings.service());
        ViewWriter writer = new ViewWriter(view, freshness, listener);
        Optional<SnapshotLoader> snapshots =
                settings.feed().map(access -> new SnapshotLoader(access, settings.issuer(), keys, view));
        Optional<FeedAccess> followed =
                settings.feed().filter(access -> access.source().usesHttp());
        // One name on both paths, so that a confirmation over HTTP also counts for the lease in Kafka.
        instance = followed.map(access -> name.of(access.client().id())).orElse(name.toString());
        http = followed.map(access -> new HttpFollower(name, access, snapshots.orElseThrow(), writer, freshness));
        RevocationFeed.SnapshotPosition snapshot = http.isPresent()
                ? http.get()::awaitFirstSnapshot
                : () -> snapshots.flatMap(SnapshotLoader::tryBeforeLog);
        log = settings.source().usesKafka()
                ? Optional.of(new RevocationFeed(
                        instance, kafka, settings.topics(), writer, freshness, keys.statements(), snapshot))
                : Optional.empty();
    }

    void start() {
        http.ifPresent(HttpFollower::start);
        log.ifPresent(RevocationFeed::start);
    }

    /** The name under which the auth-service lists this instance. */
    public String instance() {
        return instance;
    }

    /** Records of the log that are still to be read. */
    public long lag() {
        return log.map(RevocationFeed::lag).orElse(0L);
    }

    public long unreadable() {
        return log.map(RevocationFeed::unreadable).orElse(0L);
    }

    public Optional<String> logTrouble() {
        return log.flatMap(RevocationFeed::trouble);
    }

    public Optional<String> httpTrouble() {
        return http.flatMap(HttpFollower::trouble);
    }

    public boolean died() {
        return log.filter(RevocationFeed::died).isPresent()
                || http.filter(HttpFollower::died).isPresent();
    }

    @Override
    public void close() {
        freshness.stop();
        http.ifPresent(HttpFollower::close);
        log.ifPresent(RevocationFeed::close);
    }
}
