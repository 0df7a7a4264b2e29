package dev.rescind.auth.route;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The route accepts a token while the view of revocations is stale, so that logging out works while Kafka is down. The
 * caller may have been revoked unseen, so the route must grant nothing without first calling
 * {@code FreshnessGuard.requireFresh}. Any other route that needs a token answers 503 {@code view_stale}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface OnlyRevokes {}
