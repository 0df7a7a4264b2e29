package dev.rescind.auth.push;

import java.util.List;

/**
 * Somewhere that security events are pushed to.
 *
 * @param sealedAuthorization the Authorization header that it wants, encrypted; or the empty string
 */
public record Receiver(
        String id, String url, String audience, List<String> events, String sealedAuthorization, String createdAt) {
    @Override
    public String toString() {
        return "Receiver[" + id + "]";
    }
}
