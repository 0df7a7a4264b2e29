package dev.rescind.core.shared.channel;

import dev.rescind.core.shared.view.Standing;
import java.time.Duration;
import java.util.Optional;

/**
 * The settings under {@code rescind.channels.<name>}.
 *
 * @param requireUser empty if nobody has chosen
 */
public record Channel(String name, boolean runAfterLogout, Optional<Boolean> requireUser, Duration stallLimit) {
    public static final Duration DEFAULT_STALL_LIMIT = Duration.ofMinutes(1);
    public static final Duration LEAST_STALL_LIMIT = Duration.ofSeconds(1);
    public static final Duration MOST_STALL_LIMIT = Duration.ofDays(1);

    /** The worst standing with which a record still runs. */
    public Standing tolerated() {
        return runAfterLogout ? Standing.ENDED_VOLUNTARILY : Standing.LIVE;
    }

    public boolean requiresUser() {
        return requireUser.orElse(false);
    }

    /** Why {@code user-context} may not be off: whoever set one of the other options believes the channel protected. */
    public Optional<String> needOfUserContext() {
        if (runAfterLogout) {
            return Optional.of("must be true where run-after-logout is");
        }
        return requiresUser() ? Optional.of("must be true where require-user is") : Optional.empty();
    }

    /** For the start of an application that sends on this channel. */
    public Optional<String> senderWarning() {
        return requireUser.isPresent()
                ? Optional.empty()
                : Optional.of("A message that is sent to " + name
                        + " with no user, as from another thread or an event, goes as the service."
                        + " Set rescind.channels." + name + ".require-user to true, or to false if that is meant");
    }
}
