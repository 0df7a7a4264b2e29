package dev.rescind.auth.account;

import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.settings.AuthSettings;
import dev.rescind.consumer.shared.settings.Setting;
import io.smallrye.config.Expressions;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.config.ConfigValue;
import org.jboss.logging.Logger;

/** Makes the admin named in the settings. It never promotes an account, which a stranger may have signed up. */
@Singleton
public final class FirstAdmin {
    private static final Logger LOG = Logger.getLogger(FirstAdmin.class);
    private static final Setting EMAIL = new Setting("rescind.admin.email");
    private static final Setting PASSWORD = new Setting("rescind.admin.password");

    private final Users users;
    private final Optional<Email> email;
    private final Optional<String> password;

    FirstAdmin(Users users, Passwords passwords, AuthSettings settings, Config config) {
        this.users = users;
        // A file that holds a secret ends in a line break that nobody can type.
        this.password = asTyped(config).or(settings.admin()::password).map(text -> text.replaceFirst("[\\r\\n]+$", ""));
        this.email = settings.admin()
                .email()
                .map(text -> Email.parse(text).orElseThrow(() -> EMAIL.wrong("is not an e-mail address")));
        if (email.isPresent() != password.isPresent()) {
            throw (email.isPresent() ? PASSWORD : EMAIL)
                    .wrong("is not set. The first admin needs an address and a password.");
        }
        try {
            password.ifPresent(passwords::requireAcceptable);
        } catch (ApiException e) {
            throw PASSWORD.wrong("is refused. " + e.getMessage());
        }
    }

    public void ensure() {
        email.ifPresent(address -> {
            Optional<User> existing = users.find(address);
            if (existing.isEmpty()) {
                users.create(
                                address,
                                password,
                                UserFields.withRoles(List.of("admin", "user"))
                                        .toArgs()
                                        .and("first_admin", true))
                        .ifPresent(admin -> LOG.infof("Made the first admin, with the id %s", admin.id()));
            } else if (!existing.get().roles().contains("admin")) {
                LOG.warn("rescind.admin.email names an account that is not an admin, and it is left as it is");
            }
        });
    }

    /** Expression expansion would turn "$$" in a variable into "$", and leave an admin who cannot log in. */
    private static Optional<String> asTyped(Config config) {
        ConfigValue raw = Expressions.withoutExpansion(() -> config.getConfigValue(PASSWORD.name()));
        return Optional.ofNullable(raw.getValue())
                .filter(text ->
                        !text.isEmpty() && String.valueOf(raw.getSourceName()).startsWith("EnvConfigSource"));
    }
}
