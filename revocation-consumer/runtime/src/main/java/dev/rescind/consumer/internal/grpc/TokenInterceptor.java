package dev.rescind.consumer.internal.grpc;

import dev.rescind.consumer.internal.http.OpenRequests;
import dev.rescind.consumer.internal.identity.Identities;
import dev.rescind.consumer.shared.http.Refusals;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import dev.rescind.consumer.shared.settings.ConsumerSettings;
import dev.rescind.consumer.shared.vertx.EventLoops;
import dev.rescind.core.shared.engine.Engine;
import dev.rescind.core.shared.http.PublicUrls;
import dev.rescind.core.shared.token.AdmittedToken;
import dev.rescind.core.shared.token.BearerHeader;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.core.shared.token.VerifiedToken;
import dev.rescind.core.shared.view.Standing;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import io.quarkus.grpc.GlobalInterceptor;
import io.quarkus.grpc.auth.GrpcSecurityMechanism;
import io.quarkus.grpc.runtime.Interceptors;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.request.AnonymousAuthenticationRequest;
import io.quarkus.security.identity.request.AuthenticationRequest;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.spi.Prioritized;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/** Checks a call's token before anything else sees the call, and has a stream closed with its token. */
@Singleton
@GlobalInterceptor
public final class TokenInterceptor implements ServerInterceptor, Prioritized {
    private static final Logger LOG = Logger.getLogger(TokenInterceptor.class);

    private final Engine engine;
    private final Refusals refusals;
    private final PublicUrls urls;
    private final IdentityProviderManager identities;
    private final boolean separateServer;
    private final boolean hasOwnMechanism;
    private final boolean closeStreams;

    TokenInterceptor(
            Engine engine,
            Refusals refusals,
            ConsumerSettings settings,
            CheckedSettings checked,
            IdentityProviderManager identities,
            Instance<GrpcSecurityMechanism> mechanisms,
            @ConfigProperty(name = "quarkus.grpc.server.use-separate-server") boolean separateServer) {
        this.engine = engine;
        this.identities = identities;
        this.hasOwnMechanism = !mechanisms.isUnsatisfied();
        this.separateServer = separateServer;
        this.refusals = refusals;
        this.urls = new PublicUrls(checked.publicUrls(), false);
        this.closeStreams = settings.closeStreams().orElse(false);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // Every outcome starts or closes the call.
    public <I, O> ServerCall.Listener<I> interceptCall(
            ServerCall<I, O> call, Metadata headers, ServerCallHandler<I, O> next) {
        Context context = Vertx.currentContext();
        CheckedCall<I, O> checked = new CheckedCall<>(call, context, refusals);
        CompletableFuture<AdmittedToken> admitted = admit(new CallHead(call, headers), context);
        // The fetch of a new signing key, or an augmentor, may end on another thread.
        Executor onContext = io.grpc.Context.current()
                .fixedContextExecutor(
                        admitted.isDone() ? Runnable::run : task -> context.runOnContext(it -> task.run()));
        admitted.whenCompleteAsync(
                (token, failure) -> {
                    if (failure != null && RefusedException.unwrap(failure) instanceof RefusedException refused) {
                        checked.anonymousFor(refused.refusal());
                    } else if (failure != null) {
                        LOG.error("The caller of a gRPC method could not be authenticated", failure);
                        checked.close(Status.UNAUTHENTICATED, new Metadata());
                        return;
                    }
                    VerifiedToken caller = failure == null ? token.token() : context.getLocal(OpenRequests.GRPC_TOKEN);
                    if (caller != null && isWatched(call.getMethodDescriptor().getType())) {
                        engine.connections().watch(caller, checked);
                    }
                    checked.start(next, headers);
                },
                onContext);
        return checked.listener();
    }

    private CompletableFuture<AdmittedToken> admit(CallHead call, Context context) {
        Uni<AdmittedToken> admitted = BearerHeader.token(call.header("Authorization"))
                .map(raw -> EventLoops.resume(engine.verifier().verify(raw))
                        .map(token -> separateServer
                                ? engine.admission().admit(token, urls.presentation(call, new HashMap<>()))
                                : admitAsOverHttp(token, context)))
                .orElseGet(() -> Uni.createFrom().failure(Refusal.TOKEN_MISSING.exception()));
        // On the HTTP server, the call has its identity from the HTTP mechanisms.
        if (separateServer) {
            admitted = admitted.call(token -> runAs(Identities.Admitted.caller(token), context));
            // Where the application has a mechanism of its own, that may still know the caller.
            if (!hasOwnMechanism) {
                admitted = admitted.onFailure(RefusedException.class)
                        .call(() -> runAs(AnonymousAuthenticationRequest.INSTANCE, context));
            }
        }
        return admitted.subscribeAsCompletionStage();
    }

    /** The HTTP mechanisms have checked any DPoP proof, which can be spent only once. */
    private AdmittedToken admitAsOverHttp(VerifiedToken token, Context context) {
        Refusal refusal = context.getLocal(Refusals.OF_HOLDER);
        if (refusal != null) {
            throw refusal.exception();
        }
        return engine.admission().admit(token, Standing.LIVE);
    }

    private Uni<SecurityIdentity> runAs(AuthenticationRequest caller, Context context) {
        return identities
                .authenticate(caller)
                .invoke(identity -> context.putLocal(IdentityInterceptor.IDENTITY, identity));
    }

    /** A stream in which the client goes on sending carries commands, as a socket does. */
    private boolean isWatched(MethodDescriptor.MethodType type) {
        return !type.clientSendsOneMessage() || (closeStreams && !type.serverSendsOneMessage());
    }

    /** Once the call has a Vert.x context of its own, and before Quarkus's interceptors for security and errors. */
    @Override
    public int getPriority() {
        return Interceptors.DUPLICATE_CONTEXT - 1;
    }
}
