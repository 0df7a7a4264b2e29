package dev.rescind.auth.mail;

import io.quarkus.mailer.Mail;
import io.quarkus.mailer.SentMail;
import io.quarkus.mailer.runtime.MailerSupport;
import io.quarkus.mailer.runtime.Mailers;
import io.quarkus.mailer.runtime.MailersRuntimeConfig;
import io.quarkus.runtime.LaunchMode;
import io.quarkus.tls.TlsConfigurationRegistry;
import io.smallrye.mutiny.Uni;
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

    private final class Client extends AbstractVerticle {
        final CompletableFuture<Mailers> mailers = new CompletableFuture<>();

        @Override
        public void start() {
            mailers.complete(factory.get());
        }

        /** Vert.x keeps the pool in a shared map until then. */
        @Override
        public void stop() {
            mailers.join().stop();
        }

        void run(Runnable task) {
            context.runOnContext(nothing -> task.run());
        }
    }

    private final Vertx vertx;
    private final Supplier<Mailers> factory;
    private @Nullable Client client;

    SmtpClient(Vertx vertx, MailersRuntimeConfig config, TlsConfigurationRegistry tls, Event<SentMail> sent) {
        this.vertx = vertx;
        this.factory = () -> new Mailers(
                vertx,
                io.vertx.mutiny.core.Vertx.newInstance(vertx),
                config,
                LaunchMode.current(),
                new MailerSupport(true, Set.of()),
                tls,
                sent);
    }

    /**
     * For one thread alone. The send runs on the verticle's event loop: from another thread the client can set its
     * handler too late for the server's greeting, and then waits for ever.
     */
    CompletableFuture<Void> send(Mail mail) throws InterruptedException, ExecutionException, TimeoutException {
        Client present = client();
        return Uni.createFrom()
                .deferred(() -> present.mailers
                        .join()
                        .reactiveMailerFromName(Mailers.DEFAULT_MAILER_NAME)
                        .send(mail))
                .runSubscriptionOn(present::run)
                .subscribeAsCompletionStage();
    }

    private Client client() throws InterruptedException, ExecutionException, TimeoutException {
        if (client == null) {
            Client made = new Client();
            vertx.deployVerticle(made).toCompletionStage().toCompletableFuture().get(DEPLOY_SECONDS, TimeUnit.SECONDS);
            client = made;
        }
        return client;
    }

    /** Closes every connection. The next mail opens a new one. */
    void hangUp() {
        if (client != null) {
            vertx.undeploy(client.deploymentID());
            client = null;
        }
    }
}
