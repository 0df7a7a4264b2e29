package dev.rescind.auth.mail;

import io.quarkus.mailer.SentMail;
import io.quarkus.mailer.reactive.ReactiveMailer;
import io.quarkus.mailer.runtime.MailerSupport;
import io.quarkus.mailer.runtime.Mailers;
import io.quarkus.mailer.runtime.MailersRuntimeConfig;
import io.quarkus.runtime.LaunchMode;
import io.quarkus.tls.TlsConfigurationRegistry;
import io.vertx.core.AbstractVerticle;
import io.vertx.core.Vertx;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Quarkus's mailer, as one that can be replaced. Its connections have no timeout, so a server that stops answering
 * would keep the whole pool for good. Vert.x closes all that a verticle has opened when it is undeployed.
 */
@Singleton
final class SmtpClient {
    private static final long DEPLOY_SECONDS = 10;

    private record Deployed(String id, ReactiveMailer mailer) {}

    private final Vertx vertx;
    private final Supplier<ReactiveMailer> factory;
    private @Nullable Deployed deployed;

    SmtpClient(Vertx vertx, MailersRuntimeConfig config, TlsConfigurationRegistry tls, Event<SentMail> sent) {
        this.vertx = vertx;
        this.factory = () -> new Mailers(
                        vertx,
                        io.vertx.mutiny.core.Vertx.newInstance(vertx),
                        config,
                        LaunchMode.current(),
                        new MailerSupport(true, Set.of()),
                        tls,
                        sent)
                .reactiveMailerFromName(Mailers.DEFAULT_MAILER_NAME);
    }

    /** For one thread alone. */
    ReactiveMailer mailer() throws InterruptedException, ExecutionException, TimeoutException {
        if (deployed == null) {
            CompletableFuture<ReactiveMailer> made = new CompletableFuture<>();
            String id = vertx.deployVerticle(new AbstractVerticle() {
                        @Override
                        public void start() {
                            made.complete(factory.get());
                        }
                    })
                    .toCompletionStage()
                    .toCompletableFuture()
                    .get(DEPLOY_SECONDS, TimeUnit.SECONDS);
            deployed = new Deployed(id, made.join());
        }
        return deployed.mailer();
    }

    /** Closes every connection. The next mail opens a new one. */
    void hangUp() {
        if (deployed != null) {
            vertx.undeploy(deployed.id());
            deployed = null;
        }
    }
}
