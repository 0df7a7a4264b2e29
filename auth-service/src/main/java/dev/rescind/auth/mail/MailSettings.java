package dev.rescind.auth.mail;

import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.settings.AuthSettings;
import dev.rescind.consumer.shared.settings.Setting;
import io.smallrye.config.ConfigValue;
import io.smallrye.config.SmallRyeConfig;
import io.vertx.ext.mail.LoginOption;
import io.vertx.ext.mail.StartTLSOptions;
import io.vertx.ext.mail.mailencoder.EmailAddress;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** Mail is on if the operator has named a server. */
@Singleton
public final class MailSettings {
    private static final Setting HOST = new Setting("quarkus.mailer.host");
    private static final Setting FROM = new Setting("quarkus.mailer.from");
    private static final Setting MOCK = new Setting("quarkus.mailer.mock");

    private final boolean enabled;
    private final Duration resetLifetime;
    private final Duration verificationLifetime;

    MailSettings(AuthSettings settings, SmallRyeConfig config) {
        // Quarkus's own default is localhost, which would queue mail for a server that nobody has set up.
        ConfigValue host = config.getConfigValue(HOST.name());
        enabled = !host.isDefault() && !Objects.toString(host.getValue(), "").isBlank();
        Optional<String> from = config.getOptionalValue(FROM.name(), String.class);
        if (enabled) {
            requireAddress(FROM.required(from, "Mail needs a sender, such as accounts@example.org."));
            requireOneOf("quarkus.mailer.start-tls", StartTLSOptions.values(), config);
            requireOneOf("quarkus.mailer.login", LoginOption.values(), config);
        } else if (from.isPresent()) {
            Logger.getLogger(MailSettings.class)
                    .warn("quarkus.mailer.from is set and quarkus.mailer.host is not, so no mail is sent");
        }
        if (enabled && config.getValue(MOCK.name(), Boolean.class)) {
            throw MOCK.wrong("would write reset links into the log. Use a mail server");
        }
        resetLifetime = new Setting("rescind.mail.reset-lifetime")
                .between(settings.mail().resetLifetime(), Duration.ofSeconds(1), Duration.ofDays(1));
        verificationLifetime = new Setting("rescind.mail.verification-lifetime")
                .between(settings.mail().verificationLifetime(), Duration.ofSeconds(1), Duration.ofDays(7));
    }

    public boolean enabled() {
        return enabled;
    }

    public void requireEnabled() {
        if (!enabled) {
            throw new ApiException(
                    403,
                    "mail_disabled",
                    "This service has no mail server, so it sends no links; see quarkus.mailer.host.");
        }
    }

    public long linkSeconds(MailKind kind) {
        return (kind == MailKind.RESET ? resetLifetime : verificationLifetime).toSeconds();
    }

    /** Quarkus would find out only at the first mail. */
    private static void requireOneOf(String setting, Enum<?>[] choices, SmallRyeConfig config) {
        List<String> names = Stream.of(choices).map(Enum::name).toList();
        if (!names.contains(config.getValue(setting, String.class).toUpperCase(Locale.ROOT))) {
            throw new Setting(setting).wrong("must be one of " + String.join(", ", names));
        }
    }

    private static void requireAddress(String from) {
        boolean readable;
        try {
            readable = new EmailAddress(from).getEmail().contains("@");
        } catch (IllegalArgumentException e) {
            readable = false;
        }
        if (!readable) {
            throw FROM.wrong("must be an address, such as accounts@example.org or Example <accounts@example.org>");
        }
    }
}
