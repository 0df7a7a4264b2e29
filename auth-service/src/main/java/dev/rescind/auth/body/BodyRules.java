package dev.rescind.auth.body;

import dev.rescind.auth.http.BodyLimit;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** On a request's record, where it is not to be read in the usual way. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface BodyRules {
    int maxBytes() default BodyLimit.DEFAULT_BYTES;

    /** A body that lacks this ASCII text keeps the default limit, and is refused without being parsed. */
    String largeOnlyWith() default "";

    /** For administration, where a misspelt member that was ignored could leave an account open. */
    boolean refuseUnknown() default false;

    /** Read-only members of the answer. They count as known, so that an answer can be edited and sent back. */
    String[] ignored() default {};

    /**
     * For a route that checks its caller first, or may not need its body: even a body that cannot be parsed is refused
     * only when a {@link Member} is asked for.
     */
    boolean parseOnDemand() default false;
}
