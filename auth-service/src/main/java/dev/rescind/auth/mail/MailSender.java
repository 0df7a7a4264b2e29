package dev.rescind.auth.mail;

import dev.rescind.auth.http.Text;
import dev.rescind.common.shared.Threads;
import dev.rescind.consumer.shared.settings.Setting;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.mailer.Mail;
import io.vertx.ext.mail.SMTPException;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Sends the queued mail, at least once, on a thread that no request waits for. */
@Singleton
public final class MailSender {
    private static final Logger LOG = Logger.getLogger(MailSender.class);
    private static final int BATCH = 10;
    private static final Duration CLAIM_MARGIN = Duration.ofSeconds(10);

    private final MailQueue queue;
    private final MailTexts texts;
    private final SmtpClient smtp;
    private final MailSettings settings;
    private final MeterRegistry registry;
    private final Duration timeout;
    private volatile @Nullable String trouble;
    private long lastSent;

    MailSender(
            MailQueue queue,
            MailTexts texts,
            SmtpClient smtp,
            MailSettings settings,
            MeterRegistry registry,
            @ConfigProperty(name = "quarkus.mailer.timeout") Duration timeout) {
        this.queue = queue;
        this.texts = texts;
        this.smtp = smtp;
        this.settings = settings;
        this.registry = registry;
        this.timeout =
                new Setting("quarkus.mailer.timeout").between(timeout, Duration.ofSeconds(1), Duration.ofMinutes(10));
        Stream.of("sent", "retried", "abandoned").forEach(this::counter);
    }

    /** Why the last try failed, as long as mail waits. */
    public Optional<String> trouble() {
        return Optional.ofNullable(trouble).filter(cause -> queue.size() > 0);
    }

    public void sendDue() throws InterruptedException {
        if (!settings.enabled()) {
            return;
        }
        Map<MailQueue.Claimed, CompletableFuture<Void>> sends = new LinkedHashMap<>();
        for (MailQueue.Claimed claimed : queue.claim(BATCH, timeout.plus(CLAIM_MARGIN))) {
            boolean expired = claimed.mail().isAbandoned(false, Instant.now().getEpochSecond());
            Optional<Mail> mail = expired ? Optional.empty() : texts.write(claimed.mail());
            if (mail.isPresent()) {
                sends.put(claimed, send(mail.get()));
            } else {
                counter("abandoned").increment(expired ? 1 : 0);
                queue.remove(claimed);
            }
        }
        long deadline = System.nanoTime() + timeout.toNanos();
        try {
            for (var send : sends.entrySet()) {
                settle(send.getKey(), send.getValue(), deadline);
            }
        } finally {
            // Also after a refusal, whose connection keeps its place in the pool until the server closes it.
            if (sends.values().stream().anyMatch(send -> !send.isDone() || send.isCompletedExceptionally())) {
                smtp.hangUp();
            }
        }
    }

    /** A client that cannot be made, as with a wrong TLS setting, fails the mail like any other fault, and so shows in health. */
    private CompletableFuture<Void> send(Mail mail) throws InterruptedException {
        try {
            return smtp.send(mail);
        } catch (ExecutionException | TimeoutException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    private void settle(MailQueue.Claimed claimed, CompletableFuture<Void> send, long deadline)
            throws InterruptedException {
        try {
            send.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
            trouble = null;
            lastSent = Instant.now().getEpochSecond();
            counter("sent").increment();
            queue.remove(claimed);
        } catch (TimeoutException e) {
            failed(claimed, false, "the mail server does not answer within quarkus.mailer.timeout");
        } catch (ExecutionException e) {
            // A server's own words may quote the recipient or the link, so only its code is shown.
            if (e.getCause() instanceof SMTPException refusal) {
                failed(claimed, refusal.isPermanent(), "the mail server answers " + refusal.getReplyCode());
            } else {
                failed(claimed, e.getCause() instanceof IllegalArgumentException, Text.line(Threads.cause(e), 200));
            }
        }
    }

    private void failed(MailQueue.Claimed claimed, boolean forGood, String cause) {
        // The server has taken other mail since, so this is a mistyped address and no outage.
        if (forGood && lastSent > claimed.mail().time()) {
            LOG.infof("A mail to the user %s is given up: %s", claimed.mail().user(), cause);
            counter("abandoned").increment();
            queue.remove(claimed);
            return;
        }
        if (trouble == null) {
            LOG.warnf(
                    "A mail to the user %s failed and will be tried again: %s",
                    claimed.mail().user(), cause);
        }
        trouble = "Mail is not getting out: " + cause;
        long now = Instant.now().getEpochSecond();
        if (claimed.mail().isAbandoned(forGood, now)) {
            counter("abandoned").increment();
            queue.remove(claimed);
        } else {
            counter("retried").increment();
            queue.postpone(claimed, now + claimed.mail().secondsUntilRetry(now));
        }
    }

    private Counter counter(String outcome) {
        return registry.counter("rescind.mails", "outcome", outcome);
    }
}
