package dev.rescind.auth;

import dev.rescind.auth.account.FirstAdmin;
import dev.rescind.auth.account.MailedLinks;
import dev.rescind.auth.account.PasswordCheck;
import dev.rescind.auth.account.Signups;
import dev.rescind.auth.activity.Activity;
import dev.rescind.auth.feed.Snapshots;
import dev.rescind.auth.http.Addresses;
import dev.rescind.auth.http.SessionCookies;
import dev.rescind.auth.issuer.IssuerLinks;
import dev.rescind.auth.journal.HttpFeed;
import dev.rescind.auth.journal.JournalNews;
import dev.rescind.auth.key.KeyRing;
import dev.rescind.auth.mail.MailSender;
import dev.rescind.auth.masterkey.MasterKeyRotation;
import dev.rescind.auth.push.PushDispatcher;
import dev.rescind.auth.push.PushSender;
import dev.rescind.auth.revocation.AcknowledgedEnds;
import dev.rescind.auth.revocation.Cascades;
import dev.rescind.auth.revocation.Enforcement;
import dev.rescind.auth.revocation.EnforcementTimer;
import dev.rescind.auth.revocation.EventRelay;
import dev.rescind.auth.revocation.LogKeeper;
import dev.rescind.auth.revocation.OutboxSweeper;
import dev.rescind.auth.session.AnsweredRefreshes;
import dev.rescind.auth.session.Sessions;
import dev.rescind.auth.settings.DailyLimits;
import dev.rescind.auth.store.StoreFormat;
import dev.rescind.auth.store.StoreWatch;
import dev.rescind.common.shared.Loop;
import dev.rescind.common.shared.Threads;
import dev.rescind.core.shared.token.RefusedException;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;

/**
 * Opens the store and the topics, then keeps the background loops running. If Redis or Kafka is down it keeps trying;
 * if a setting is wrong it stops the process.
 */
@Singleton
final class Lifecycle {
    private static final Logger LOG = Logger.getLogger(Lifecycle.class);
    private static final Duration SECOND = Duration.ofSeconds(1);

    private final StoreFormat format;
    private final KeyRing keys;
    private final FirstAdmin admin;
    private final LogKeeper keeper;
    private final StoreWatch watch;
    private final Enforcement enforcement;
    private final Loop opening;
    private final Loop retention;
    private final List<Loop> loops;
    private volatile boolean storeOpen;
    private volatile boolean topicsChecked;

    Lifecycle(
            StoreFormat format,
            KeyRing keys,
            FirstAdmin admin,
            LogKeeper keeper,
            StoreWatch watch,
            OutboxSweeper sweeper,
            EventRelay events,
            Enforcement enforcement,
            Cascades cascades,
            AnsweredRefreshes answers,
            PushDispatcher dispatcher,
            PushSender sender,
            IssuerLinks links,
            HttpFeed feed,
            JournalNews news,
            AcknowledgedEnds ends,
            Snapshots snapshots,
            MasterKeyRotation rotation,
            EnforcementTimer timer,
            Activity activity,
            MailSender mail) {
        this.enforcement = enforcement;
        this.format = format;
        this.keys = keys;
        this.admin = admin;
        this.keeper = keeper;
        this.watch = watch;
        opening = new Loop("start", SECOND, this::openOrExit);
        retention = new Loop("retention-check", Duration.ofMinutes(1), keeper::checkTopics);
        loops = Stream.concat(
                        feed.loops().stream(),
                        Stream.of(
                                news.loop(),
                                ends.loop(),
                                rotation.loop(),
                                timer.loop(),
                                new Loop("key-rotation", SECOND, keys::rotateIfDue),
                                new Loop("activity", Duration.ofSeconds(2), activity::flush),
                                new Loop("mail", Duration.ofMillis(200), mail::sendDue),
                                new Loop("snapshots", Duration.ofSeconds(10), snapshots::refresh),
                                new Loop("sweeper", SECOND, sweeper::sweep),
                                new Loop("event-relay", Duration.ofMillis(100), onceTopicsExist(events::relay)),
                                new Loop("receipts-check", Duration.ofMillis(500), enforcement::checkReceiptsTopic),
                                new Loop("cascades", Duration.ofMillis(200), cascades::resume),
                                new Loop("refresh-answers", Duration.ofMillis(300), answers::flush, answers::flush),
                                new Loop("dispatcher", Duration.ofMillis(100), dispatcher::dispatch),
                                new Loop("courier", Duration.ofMillis(200), sender::deliverDue),
                                new Loop("issuer-links", SECOND, links::inspect),
                                new Loop("store-watch", Duration.ofSeconds(5), watch::inspect)))
                .toList();
    }

    /** Runs before the library starts to follow the log, which then finds the topic and the keys at its first try. */
    void start(
            @Observes @Priority(100) StartupEvent event,
            Sessions sessions,
            PasswordCheck passwords,
            DailyLimits limits,
            Signups signups,
            SessionCookies cookies,
            Addresses addresses,
            MailedLinks links)
            throws InterruptedException {
        // The other parameters are here to have their settings checked now, and not at the first request.
        try {
            open();
        } catch (RefusedException | KafkaException | ExecutionException | TimeoutException e) {
            LOG.infof("Waiting for Redis and Kafka: %s", Threads.cause(e));
            opening.start();
        }
    }

    void stop(@Observes ShutdownEvent event) {
        opening.close();
        retention.close();
        loops.forEach(Loop::close);
    }

    boolean storeOpen() {
        return storeOpen;
    }

    boolean topicsOpen() {
        return topicsChecked;
    }

    Optional<String> topicTrouble() {
        return opening.trouble().or(retention::trouble);
    }

    boolean died() {
        return keeper.died() || loops.stream().anyMatch(Loop::died);
    }

    private Loop.Step onceTopicsExist(Loop.Step step) {
        return () -> {
            if (topicsChecked) {
                step.run();
            }
        };
    }

    private void openOrExit() throws InterruptedException, ExecutionException, TimeoutException {
        try {
            open();
        } catch (ConfigurationException e) {
            LOG.error(e.getMessage());
            Quarkus.asyncExit(1);
        }
    }

    private void open() throws InterruptedException, ExecutionException, TimeoutException {
        if (!storeOpen) {
            format.open();
            watch.inspect();
            keys.open();
            admin.ensure();
            storeOpen = true;
            loops.forEach(Loop::start);
        }
        if (!topicsChecked) {
            keeper.checkTopics();
            keeper.start();
            topicsChecked = true;
            retention.start();
            enforcement.start();
        }
    }
}
