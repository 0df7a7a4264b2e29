package dev.rescind.consumer.internal.identity;

import io.quarkus.security.credential.TokenCredential;

/** Each extension looks for the raw token in a credential class of its own. */
public interface CredentialKind {
    TokenCredential of(String token);
}
