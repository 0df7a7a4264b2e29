package dev.rescind.system;

import dev.rescind.sandbox.Stack;
import dev.rescind.sandbox.StackBuilder;
import org.jspecify.annotations.Nullable;

/** One auth-service and two orders instances for every test class of a run. Tests leave them as they found them. */
public final class SharedStack {
    private static @Nullable Stack stack;

    private SharedStack() {}

    /** Starts on first use. The sandbox ends it with the JVM. */
    public static synchronized Stack get() {
        if (stack == null) {
            // The auth-service must ignore this, as it gets it in a sandbox whose services trust an issuer.
            stack = builder()
                    .authEnvironment("rescind.trusted-issuers", "first")
                    .mail(Mailbox::receive)
                    .start();
        }
        return stack;
    }

    /** For a stack of one's own: cheap hashing, and room for a whole suite's failed logins from one address. */
    public static StackBuilder builder() {
        return Stack.builder()
                .authEnvironment("rescind.throttle.per-address", "1000000")
                .authEnvironment("rescind.throttle.mails-per-address", "1000000")
                .authEnvironment("rescind.password.memory-kib", "1024")
                .authEnvironment("rescind.password.iterations", "1");
    }
}
