package dev.rescind.consumer.internal.unannotated;

import dev.rescind.consumer.internal.findings.Findings;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import dev.rescind.consumer.shared.settings.ConsumerSettings;
import dev.rescind.consumer.shared.settings.Setting;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.vertx.http.runtime.security.AbstractPathMatchingHttpSecurityPolicy;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticator;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.quarkus.vertx.http.runtime.security.SecurityHandlerPriorities;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/** At the start, closes the application's Vert.x routes, or warns of all that is open without anyone having said so. */
@Singleton
final class UnannotatedRoutes {
    private static final Logger LOG = Logger.getLogger(UnannotatedRoutes.class);

    /** Quarkus leaves this on a request that one of {@code quarkus.http.auth.permission.*} has decided on. */
    private static final String PERMISSION_APPLIED =
            AbstractPathMatchingHttpSecurityPolicy.class.getName() + ".POLICY_FOUND";

    /** Just after the HTTP permissions. */
    private static final int GUARD_ORDER = 1 - SecurityHandlerPriorities.AUTHORIZATION;

    private final ConsumerSettings settings;
    private final boolean closed;
    private final Findings findings;

    UnannotatedRoutes(ConsumerSettings settings, CheckedSettings checked, Findings findings) {
        this.settings = settings;
        this.closed = checked.unannotatedRoutesClosed();
        this.findings = findings;
    }

    /** After the application's own observers, which may still add routes, and before the server listens. */
    void start(
            @Observes @Priority(Integer.MAX_VALUE) StartupEvent event,
            Router router,
            @ConfigProperty(name = "quarkus.http.non-application-root-path") String ownRoot) {
        if (closed) {
            for (Route route : ApplicationRoutes.of(router, ownRoot)) {
                if (ApplicationRoutes.order(route) <= GUARD_ORDER) {
                    throw new Setting("rescind.unannotated-routes")
                            .wrong("cannot close " + ApplicationRoutes.path(route)
                                    + ", whose order puts it before the security checks");
                }
                ApplicationRoutes.twin(route, router).order(GUARD_ORDER).handler(UnannotatedRoutes::requireCaller);
            }
        } else if (settings.unannotatedRoutes().isEmpty()) {
            List<String> open = Stream.concat(
                            findings.unannotated().stream(),
                            ApplicationRoutes.of(router, ownRoot).stream()
                                    .map(route -> "Vert.x " + ApplicationRoutes.path(route)))
                    .distinct()
                    .toList();
            if (!open.isEmpty()) {
                LOG.warnf(
                        "These have no security annotation, so anyone can call them unless an HTTP permission says"
                                + " otherwise: %s. Set rescind.unannotated-routes to closed, or to open if that is meant",
                        String.join(", ", open));
            }
        }
        if (settings.closeStreams().isEmpty() && !findings.streams().isEmpty()) {
            LOG.warnf(
                    "These streams go on after their user is revoked: %s. Set rescind.close-streams to true, or to"
                            + " false if the application ends them itself",
                    String.join(", ", findings.streams()));
        }
    }

    private static void requireCaller(RoutingContext request) {
        if (request.get(PERMISSION_APPLIED) != null) {
            request.next();
            return;
        }
        HttpAuthenticator authenticator = request.get(HttpAuthenticator.class.getName());
        QuarkusHttpUser.getSecurityIdentity(request, authenticator.getIdentityProviderManager())
                .chain(identity -> identity.isAnonymous()
                        ? authenticator.sendChallenge(request).replaceWith(false)
                        : Uni.createFrom().item(true))
                .subscribe()
                .with(
                        allowed -> {
                            if (allowed) {
                                request.next();
                            } else if (!request.response().ended()) {
                                request.end();
                            }
                        },
                        request::fail);
    }
}
