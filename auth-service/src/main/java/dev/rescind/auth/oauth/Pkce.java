package dev.rescind.auth.oauth;

import dev.rescind.auth.body.Member;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.store.Digests;

/** RFC 7636. RFC 9700 section 2.1.1 demands it of public clients, and only recommends it to those with a key. */
final class Pkce {
    private Pkce() {}

    /** The request's challenge, or the empty string. */
    static String challenge(AuthorizationParameters sent, boolean required) {
        String challenge = sent.codeChallenge().orElse("");
        if (challenge.isEmpty()) {
            if (required) {
                throw ApiException.invalid(
                        "This client must use PKCE: send a code_challenge, with code_challenge_method S256.");
            }
        } else if (!sent.codeChallengeMethod().orElse("").equals("S256")) {
            throw ApiException.invalid("code_challenge_method must be S256.");
        } else if (!challenge.matches("[\\w-]{43}")) {
            throw ApiException.invalid("code_challenge must be a SHA-256 digest in base64url, with no padding.");
        }
        return challenge;
    }

    /** {@code required} is asked again, since the client may have become public after it got the code. */
    static void verify(String challenge, Member<String> sent, boolean required) {
        String verifier = sent.orElse("");
        if (!challenge.isEmpty()) {
            if (!verifier.matches("[\\w.~-]{43,128}")
                    || !Digests.sha256(verifier).equals(challenge)) {
                throw UserGrants.invalidGrant("code_verifier does not match the code_challenge.");
            }
        } else if (!verifier.isEmpty()) {
            // RFC 9700 section 4.8.2: someone may have cut the challenge from the request, to plant a code.
            throw UserGrants.invalidGrant(
                    "code_verifier was sent, but the authorization request had no code_challenge.");
        } else if (required) {
            throw UserGrants.invalidGrant("This client must use PKCE, and its request had no code_challenge.");
        }
    }
}
