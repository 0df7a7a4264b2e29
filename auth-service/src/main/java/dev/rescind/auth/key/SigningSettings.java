package dev.rescind.auth.key;

import dev.rescind.auth.settings.AuthSettings;
import dev.rescind.consumer.shared.settings.Setting;
import jakarta.inject.Singleton;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

@Singleton
final class SigningSettings {
    static final Setting KEY = new Setting("rescind.signing.key");
    static final Set<String> ALGORITHMS = Set.of("RS256", "ES256");

    private final Optional<SigningKey> supplied;
    private final String algorithm;

    SigningSettings(AuthSettings settings) {
        supplied = settings.signing().key().map(text -> KEY.parsed(() -> PrivateKeys.load(text)));
        algorithm = settings.signing()
                .algorithm()
                .map(name -> name.strip().toUpperCase(Locale.ROOT))
                .or(() -> supplied.map(SigningKey::algorithm))
                .orElse("RS256");
        if (!ALGORITHMS.contains(algorithm)) {
            throw new Setting("rescind.signing.algorithm").wrong("must be RS256 or ES256");
        }
        if (supplied.isPresent() && !supplied.get().algorithm().equals(algorithm)) {
            throw KEY.wrong(
                    "is a key for " + supplied.get().algorithm() + ", but rescind.signing.algorithm is " + algorithm);
        }
    }

    Optional<SigningKey> supplied() {
        return supplied;
    }

    String algorithm() {
        return algorithm;
    }
}
