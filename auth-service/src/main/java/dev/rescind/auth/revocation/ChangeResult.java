package dev.rescind.auth.revocation;

import org.jspecify.annotations.Nullable;

/**
 * What every script that runs through the {@link Outbox} may return, alone or among other members.
 *
 * @param revoked how many live sessions, tokens or keys it ended
 */
public record ChangeResult(int revoked, @Nullable ScriptError error) {}
