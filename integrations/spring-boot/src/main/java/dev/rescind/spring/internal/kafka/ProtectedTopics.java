package dev.rescind.spring.internal.kafka;

import dev.rescind.core.shared.channel.Channel;
import dev.rescind.core.shared.settings.SettingCheck;
import dev.rescind.spring.internal.settings.RescindProperties;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.UnboundConfigurationPropertiesException;
import org.springframework.boot.context.properties.bind.handler.NoUnboundElementsBindHandler;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** The topics that carry user context. Spring has no channels, so a channel's name is that of its topic. */
final class ProtectedTopics {
    private static final Log LOG = LogFactory.getLog(ProtectedTopics.class);
    private static final String PREFIX = "rescind.channels";

    private final Map<String, Channel> channels = new TreeMap<>();

    /** Not from the properties' bean, since bean post-processors need this before other beans may be made. */
    ProtectedTopics(ConfigurableEnvironment environment) {
        Map<String, RescindProperties.Channel> given = bind(environment);
        given.forEach(this::add);
        warnOfUnreadVariables(environment, given.keySet());
    }

    static RuntimeException wrong(String channel, String why) {
        return new SettingCheck(PREFIX + "." + channel + ".user-context").wrong(why);
    }

    Set<String> names() {
        return channels.keySet();
    }

    Optional<Channel> find(String topic) {
        return Optional.ofNullable(channels.get(topic));
    }

    /** Strictly, since a property that is not understood would leave its topic open. */
    private static Map<String, RescindProperties.Channel> bind(Environment environment) {
        try {
            return Binder.get(environment)
                    .bind(
                            PREFIX,
                            Bindable.mapOf(String.class, RescindProperties.Channel.class),
                            new NoUnboundElementsBindHandler(BindHandler.DEFAULT, ProtectedTopics::holdsNoVariables))
                    .orElseGet(Map::of);
        } catch (BindException e) {
            if (e.getCause() instanceof UnboundConfigurationPropertiesException unbound) {
                List<String> names = unbound.getUnboundProperties().stream()
                        .map(property -> property.getName().toString())
                        .toList();
                throw new SettingCheck(PREFIX)
                        .wrong("has the unknown settings " + names + ". Write a topic with dots in brackets, as in "
                                + PREFIX + "[orders.v1].user-context");
            }
            throw e;
        }
    }

    private static boolean holdsNoVariables(ConfigurationPropertySource source) {
        return !(source.getUnderlyingSource() instanceof SystemEnvironmentPropertySource);
    }

    private void add(String topic, RescindProperties.Channel given) {
        Channel channel = new Channel(
                topic, given.runAfterLogout(), Optional.ofNullable(given.requireUser()), given.stallLimit());
        if (given.userContext()) {
            channels.put(topic, channel);
        } else if (channel.needOfUserContext().isPresent()) {
            throw wrong(topic, channel.needOfUserContext().get());
        }
    }

    /** Not a failure, since several services often share one set of variables. */
    private static void warnOfUnreadVariables(ConfigurableEnvironment environment, Set<String> named) {
        Set<String> unread = new TreeSet<>();
        for (PropertySource<?> source : environment.getPropertySources()) {
            if (source instanceof SystemEnvironmentPropertySource variables) {
                unread.addAll(variables.getSource().keySet());
            }
        }
        unread.removeIf(variable -> !variable.startsWith("RESCIND_CHANNELS_"));
        for (String topic : named) {
            for (String option : List.of("user-context", "require-user", "run-after-logout", "stall-limit")) {
                String name = PREFIX + "." + topic + "." + option;
                // Spring takes a variable with or without an underscore for each dash.
                unread.remove(new SettingCheck(name).variable());
                unread.remove(new SettingCheck(name.replace("-", "")).variable());
            }
        }
        if (!unread.isEmpty()) {
            LOG.warn("These variables name no channel and setting of this application, and do nothing: " + unread);
        }
    }
}
