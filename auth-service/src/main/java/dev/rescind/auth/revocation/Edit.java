package dev.rescind.auth.revocation;

/**
 * An edit of an account, a client or a provider.
 *
 * @param edited its new state
 * @param revokes whether the edit took a right away, and so revokes the tokens that had it
 */
public record Edit<T>(Change change, T edited, boolean revokes) {}
