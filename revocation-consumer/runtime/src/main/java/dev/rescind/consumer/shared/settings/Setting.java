package dev.rescind.consumer.shared.settings;

import dev.rescind.core.shared.settings.SettingCheck;
import io.quarkus.runtime.configuration.ConfigurationException;
import java.util.Set;

/** The checks of one setting, with the exception that Quarkus reports without a stack trace. */
public final class Setting extends SettingCheck {
    public Setting(String name) {
        super(name);
    }

    @Override
    public ConfigurationException wrong(String why) {
        return new ConfigurationException(sentence(why), Set.of(name()));
    }
}
