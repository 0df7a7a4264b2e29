package dev.rescind.auth.revocation;

import java.util.Optional;

/**
 * A change, with the value that its script returned.
 *
 * @param value empty if the script declined to act
 */
public record Applied<T>(Change change, Optional<T> value) {
    /** The value, once the replicas have the change: see {@link Change#requireDurable}. */
    public Optional<T> durable() {
        if (value.isPresent()) {
            change.requireDurable();
        }
        return value;
    }
}
