package dev.rescind.consumer.internal.wiring;

import dev.rescind.consumer.shared.settings.ConsumerSettings;
import dev.rescind.consumer.shared.settings.Setting;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** For an application without the Kafka connector, where nothing would act on a channel's settings. */
@Singleton
final class NoChannels {
    void check(@Observes StartupEvent event, ConsumerSettings settings) {
        settings.channels().forEach((name, channel) -> {
            if (channel.userContext()) {
                throw new Setting("rescind.channels." + name + ".user-context").wrong("needs quarkus-messaging-kafka");
            }
        });
    }
}
