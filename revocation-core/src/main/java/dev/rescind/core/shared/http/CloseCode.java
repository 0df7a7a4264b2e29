package dev.rescind.core.shared.http;

import dev.rescind.core.shared.token.Refusal;

/** How a WebSocket is told why it closes: RFC 6455 section 7.4.1, and IANA's registry of close codes. */
public final class CloseCode {
    private static final int POLICY_VIOLATION = 1008;
    private static final int TRY_AGAIN_LATER = 1013;

    private CloseCode() {}

    public static int of(Refusal why) {
        return why.status() == 503 ? TRY_AGAIN_LATER : POLICY_VIOLATION;
    }
}
