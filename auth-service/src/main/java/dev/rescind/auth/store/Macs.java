package dev.rescind.auth.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.auth.settings.MasterKey;
import java.security.MessageDigest;

/** MACs for one purpose, made under the master key in use and checked under each that the settings hold. */
public record Macs(MasterKey masterKey, String purpose) {
    public String of(String text) {
        return Digests.mac(masterKey.derive(purpose), text);
    }

    public boolean match(String text, String mac) {
        return masterKey.accepted(purpose).stream()
                .anyMatch(key -> MessageDigest.isEqual(Digests.mac(key, text).getBytes(UTF_8), mac.getBytes(UTF_8)));
    }
}
