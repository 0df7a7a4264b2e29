package dev.rescind.auth.session;

/**
 * A live session: a login, or a grant to a client.
 *
 * @param parent the login under which a grant was made, or the empty string
 * @param deadline the latest that it can expire, however often it is used
 * @param authenticatedMillis when the user last proved who they are
 * @param secondFactor whether that included a code
 * @param generation that of the refresh token that is not yet spent
 */
public record Session(
        String id,
        String user,
        String client,
        String parent,
        String device,
        String address,
        SessionAttributes attributes,
        long created,
        long used,
        long expires,
        long deadline,
        long authenticatedMillis,
        boolean secondFactor,
        long generation) {

    /** Whether the user is known to have proved who they are since then. Any login does for the time 0. */
    public boolean provedSince(long epochMillis) {
        return epochMillis <= 0
                || (authenticatedMillis >= epochMillis && !attributes.proof().unproven());
    }
}
