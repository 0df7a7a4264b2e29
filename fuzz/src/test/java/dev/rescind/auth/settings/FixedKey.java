package dev.rescind.auth.settings;

import dev.rescind.fuzz.Stubs;
import java.util.Map;
import java.util.Optional;

/** A master key that is the same in each run, so that a saved corpus keeps its MACs. */
public final class FixedKey {
    public static final MasterKey MASTER = new MasterKey(Stubs.of(
            AuthSettings.class,
            Map.of("masterKey", Optional.of("k".repeat(32)), "previousMasterKey", Optional.empty())));
    public static final Envelopes ENVELOPES = new Envelopes(MASTER);

    private FixedKey() {}
}
