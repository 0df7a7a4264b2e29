package dev.rescind.auth.key;

import dev.rescind.auth.settings.AuthSettings;
import dev.rescind.consumer.shared.settings.Setting;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

@Singleton
final class SigningSettings {
    static final Setting KEY = new Setting("rescind.signing.key");
    static final Set<String> ALGORITHMS = Set.of("RS256", "ES256");

    private final Optional<SigningKey> supplied;
    private final String algorithm;
    private final Optional<Duration> rotationPeriod;

    SigningSettings(AuthSettings settings) {
        supplied = settings.signing().key().map(text -> KEY.parsed(() -> PrivateKeys.load(text)));
        algorithm = settings.signing()
                .algorithm()
                .map(name -> name.strip().toUpperCase(Locale.ROOT))
                .or(() -> supplied.map(SigningKey::algorithm))
                .orElse("RS256");
        Setting period = new Setting("rescind.signing.rotation-period");
        rotationPeriod = settings.signing()
                .rotationPeriod()
                .map(given -> period.between(given, Duration.ofSeconds(1), Duration.ofDays(3650)));
        if (rotationPeriod.isPresent() && supplied.isPresent()) {
            throw period.wrong(
                    "would replace the key of rescind.signing.key with generated ones; set only one of the two");
        }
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

    Optional<Duration> rotationPeriod() {
        return rotationPeriod;
    }

    String algorithm() {
        return algorithm;
    }
}
