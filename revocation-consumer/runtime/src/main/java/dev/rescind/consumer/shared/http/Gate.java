package dev.rescind.consumer.shared.http;

import dev.rescind.core.shared.token.AdmittedToken;
import dev.rescind.core.shared.token.VerifiedToken;
import io.vertx.ext.web.RoutingContext;
import java.util.concurrent.CompletableFuture;

/** Decides on a verified token. The auth-service replaces the default, to ask its store as well. */
@FunctionalInterface
public interface Gate {
    /** Throws or fails with a {@link RefusedException}. Must not block. */
    CompletableFuture<AdmittedToken> admit(VerifiedToken token, RoutingContext request);
}
