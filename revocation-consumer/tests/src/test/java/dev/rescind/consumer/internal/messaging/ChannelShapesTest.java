package dev.rescind.consumer.internal.messaging;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rescind.consumer.messaging.Shop;
import dev.rescind.consumer.shared.settings.ConsumerSettings;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.quarkus.runtime.configuration.DurationConverter;
import io.quarkus.security.spi.runtime.SecurityCheckStorage;
import io.quarkus.smallrye.reactivemessaging.runtime.SmallRyeReactiveMessagingRecorder.SmallRyeReactiveMessagingContext;
import io.quarkus.test.junit.QuarkusTest;
import io.quarkus.test.junit.TestProfile;
import io.smallrye.config.PropertiesConfigSource;
import io.smallrye.config.SmallRyeConfig;
import io.smallrye.config.SmallRyeConfigBuilder;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the check of the start again, over the running service's real wiring and other settings. */
@QuarkusTest
@TestProfile(Shop.class)
class ChannelShapesTest {
    @Inject
    SmallRyeReactiveMessagingContext wiring;

    @Inject
    SecurityCheckStorage checks;

    @ParameterizedTest
    @CsvSource({
        "sound, batch, true, batch is on",
        "sound, broadcast, true, broadcast is on",
        "sound, enable.auto.commit, TRUE, enable.auto.commit is on",
        "sound, commit-strategy, latest, only the throttled",
        "sound, cloud-events, true, cloud-events must be false",
        "sound, failure-strategy, delayed-retry-topic, retry topic",
        "sound, throttled.unprocessed-record-max-age.ms, 60000, a pause would fail",
        "sound, connector, smallrye-amqp, names no channel",
        "stream, topic, any, takes a stream",
        "left, topic, any, reads several channels",
        "early, topic, any, must acknowledge",
        "injected, topic, any, exactly one @Incoming",
        "unread, topic, any, exactly one @Incoming"
    })
    void unsafeChannelStopsTheStart(String channel, String attribute, String value, String cause) {
        assertThatThrownBy(() -> check(channel, attribute, value))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContainingAll("rescind.channels." + channel + ".user-context", cause);
    }

    @Test
    void soundChannelPasses() {
        assertThatCode(() -> check("sound", "failure-strategy", "dead-letter-queue"))
                .doesNotThrowAnyException();
    }

    private void check(String channel, String attribute, String value) {
        Map<String, String> settings = new HashMap<>(Map.of(
                "rescind.channels." + channel + ".user-context",
                "true",
                "mp.messaging.incoming." + channel + ".connector",
                "smallrye-kafka"));
        settings.put("mp.messaging.incoming." + channel + "." + attribute, value);
        SmallRyeConfig config = new SmallRyeConfigBuilder()
                .withSources(new PropertiesConfigSource(settings, "test", 100))
                .withSources(new ChannelDefaults())
                .withConverter(Duration.class, 200, new DurationConverter())
                .withMapping(ConsumerSettings.class)
                .build();
        new ChannelShapes(new Channels(config.getConfigMapping(ConsumerSettings.class), config, wiring), wiring, checks)
                .check(new StartupEvent());
    }
}
