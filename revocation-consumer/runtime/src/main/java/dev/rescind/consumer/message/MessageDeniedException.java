package dev.rescind.consumer.message;

import dev.rescind.core.shared.proof.Denial;
import dev.rescind.core.shared.token.Refusal;

/** The record must not be handled, now or later. */
public final class MessageDeniedException extends Exception {
    private final String reason;

    MessageDeniedException(Refusal refusal) {
        super("The message is denied as " + Denial.of(refusal).code() + " (" + refusal.code() + ")");
        this.reason = Denial.of(refusal).code();
    }

    /** {@code missing}, {@code invalid}, {@code expired}, {@code revoked} or {@code forbidden}. */
    public String reason() {
        return reason;
    }
}
