package dev.rescind.consumer.internal.messaging;

import dev.rescind.consumer.shared.settings.ConsumerSettings;
import dev.rescind.consumer.shared.settings.Setting;
import dev.rescind.core.shared.channel.Channel;
import io.quarkus.smallrye.reactivemessaging.runtime.SmallRyeReactiveMessagingRecorder.SmallRyeReactiveMessagingContext;
import io.smallrye.reactive.messaging.MediatorConfiguration;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.config.ConfigValue;
import org.jboss.logging.Logger;

/** The channels that carry user context. */
@Singleton
public final class Channels {
    private static final Logger LOG = Logger.getLogger(Channels.class);
    private static final String PREFIX = "rescind.channels.";

    private final Map<String, Channel> secured = new HashMap<>();
    private final Set<String> variablesRead = new HashSet<>();
    private final Config config;

    @Inject
    public Channels(ConsumerSettings settings, Config config, SmallRyeReactiveMessagingContext wiring) {
        this(settings, config, used(wiring));
    }

    /**
     * A variable's name does not show where a channel's name ends, nor its dashes or capitals. So each setting is
     * looked up under the name of each channel that the application has.
     */
    Channels(ConsumerSettings settings, Config config, Set<String> used) {
        this.config = config;
        Set<String> names = new TreeSet<>(used);
        // A property that names no channel stays, so that the start fails on it.
        settings.channels().keySet().stream()
                .filter(name -> !isFromVariable(PREFIX + name + ".user-context"))
                .forEach(names::add);
        names.forEach(this::read);
        warnOfUnreadVariables();
    }

    private static Set<String> used(SmallRyeReactiveMessagingContext wiring) {
        Set<String> names = new HashSet<>();
        wiring.getEmitterConfigurations().forEach(emitter -> names.add(emitter.name()));
        wiring.getChannelConfigurations().forEach(injected -> names.add(injected.channelName));
        for (MediatorConfiguration method : wiring.getMediatorConfigurations()) {
            names.addAll(method.getIncoming());
            names.addAll(method.getOutgoings());
        }
        return names;
    }

    private void read(String channel) {
        boolean userContext = value(channel, "user-context", Boolean.class).orElse(false);
        Channel chosen = new Channel(
                channel,
                value(channel, "run-after-logout", Boolean.class).orElse(false),
                value(channel, "require-user", Boolean.class),
                new Setting(PREFIX + channel + ".stall-limit")
                        .between(
                                value(channel, "stall-limit", Duration.class).orElse(Channel.DEFAULT_STALL_LIMIT),
                                Channel.LEAST_STALL_LIMIT,
                                Channel.MOST_STALL_LIMIT));
        if (userContext) {
            secured.put(channel, chosen);
        } else if (chosen.needOfUserContext().isPresent()) {
            throw setting(channel).wrong(chosen.needOfUserContext().get());
        }
    }

    private <T> Optional<T> value(String channel, String option, Class<T> type) {
        List<String> spellings = List.of(PREFIX + channel + "." + option, PREFIX + '"' + channel + "\"." + option);
        spellings.forEach(name -> variablesRead.add(new Setting(name).variable()));
        // The mapping's defaults answer for every name, so the spelling from the strongest source counts.
        return spellings.stream()
                .map(config::getConfigValue)
                .filter(found -> found.getValue() != null)
                .max(Comparator.comparingInt(ConfigValue::getSourceOrdinal))
                .flatMap(found -> config.getOptionalValue(found.getName(), type));
    }

    /** Not a failure, since several services often share one set of variables. */
    private void warnOfUnreadVariables() {
        Set<String> unread = new TreeSet<>();
        for (String name : config.getPropertyNames()) {
            String variable = new Setting(name).variable();
            if (variable.startsWith("RESCIND_CHANNELS_") && isFromVariable(name) && !variablesRead.contains(variable)) {
                unread.add(variable);
            }
        }
        if (!unread.isEmpty()) {
            LOG.warnf("These variables name no channel and setting of this application, and do nothing: %s", unread);
        }
    }

    private boolean isFromVariable(String name) {
        return String.valueOf(config.getConfigValue(name).getSourceName()).startsWith("EnvConfigSource");
    }

    static Setting setting(String channel) {
        return new Setting(PREFIX + channel + ".user-context");
    }

    /** The copies of a channel with {@code concurrency} are named {@code channel$1} and so on. */
    static String base(String channel) {
        return channel.replaceFirst("\\$\\d+$", "");
    }

    Set<String> names() {
        return secured.keySet();
    }

    boolean secures(String channel) {
        return secured.containsKey(channel);
    }

    Channel of(String channel) {
        return Objects.requireNonNull(secured.get(channel));
    }

    /** As the connector reads it: from the channel, or else from the connector's own settings. */
    Optional<String> attribute(String direction, String channel, String name) {
        return Stream.of(direction + "." + channel, direction + ".\"" + channel + "\"", "connector.smallrye-kafka")
                .flatMap(
                        prefix -> config.getOptionalValue("mp.messaging." + prefix + "." + name, String.class).stream())
                .map(String::strip)
                .findFirst();
    }
}
