package dev.rescind.consumer.internal.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rescind.consumer.shared.settings.ConsumerSettings;
import dev.rescind.consumer.shared.settings.Setting;
import dev.rescind.core.shared.view.Standing;
import io.quarkus.runtime.configuration.DurationConverter;
import io.smallrye.config.EnvConfigSource;
import io.smallrye.config.PropertiesConfigSource;
import io.smallrye.config.SmallRyeConfig;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.microprofile.config.spi.ConfigSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChannelsTest {
    @ParameterizedTest
    @ValueSource(strings = {"orders", "order-events", "orderEvents", "order_events", "order.events", "a-user-context"})
    void everySettingOfAChannelWorksTheSameAsAVariable(String channel) {
        String prefix = "rescind.channels." + (channel.contains(".") ? '"' + channel + '"' : channel) + ".";
        Map<String, String> properties = Map.of(
                prefix + "user-context", "true",
                prefix + "run-after-logout", "true",
                prefix + "require-user", "true",
                prefix + "stall-limit", "7s");
        assertThat(ConsumerSettings.ChannelSettings.class.getMethods()).hasSize(properties.size());
        Map<String, String> variables = new HashMap<>();
        properties.forEach((name, value) -> variables.put(new Setting(name).variable(), value));

        for (ConfigSource source :
                List.of(new PropertiesConfigSource(properties, "test", 100), new EnvConfigSource(variables, 300))) {
            Channels channels = channels(channel, source);
            assertThat(channels.names()).as(source.getName()).containsExactly(channel);
            assertThat(channels.of(channel).tolerated()).isEqualTo(Standing.ENDED_VOLUNTARILY);
            assertThat(channels.of(channel).requireUser()).hasValue(true);
            assertThat(channels.of(channel).stallLimit()).hasSeconds(7);
        }
    }

    @Test
    void requireUserWithoutUserContextStopsTheStart() {
        assertThatThrownBy(() -> channels(
                        "order-events",
                        new EnvConfigSource(Map.of("RESCIND_CHANNELS_ORDER_EVENTS_REQUIRE_USER", "true"), 300)))
                .hasMessageContaining("RESCIND_CHANNELS_ORDER_EVENTS_USER_CONTEXT) must be true where require-user is");
    }

    private static Channels channels(String channel, ConfigSource source) {
        SmallRyeConfig config = new SmallRyeConfigBuilder()
                .withSources(source)
                .withConverter(Duration.class, 200, new DurationConverter())
                .withMapping(ConsumerSettings.class)
                .build();
        return new Channels(config.getConfigMapping(ConsumerSettings.class), config, Set.of(channel));
    }
}
