package dev.rescind.consumer.internal.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.QuarkusUnitTest;
import io.smallrye.mutiny.Multi;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.spi.DeploymentException;
import org.eclipse.microprofile.reactive.messaging.Acknowledgment;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Outgoing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ChannelStepsTest {
    @RegisterExtension
    static final QuarkusUnitTest APPLICATION = new QuarkusUnitTest()
            .withApplicationRoot(jar -> jar.addClass(Handlers.class))
            .overrideConfigKey("rescind.channels.stream.user-context", "true")
            .overrideConfigKey("rescind.channels.left.user-context", "true")
            .overrideConfigKey("rescind.channels.early.user-context", "true")
            .overrideConfigKey("rescind.channels.sound.user-context", "true")
            .assertException(failure -> assertThat(failure)
                    .isInstanceOf(DeploymentException.class)
                    .hasMessageContainingAll(
                            "Handlers#whole takes a stream",
                            "Handlers#both reads several channels",
                            "Handlers#early must acknowledge")
                    .hasMessageNotContainingAny("#sound", "#unsecured"));

    @Test
    void buildFailsAndNamesEachMethodThatCannotRunAsItsUser() {
        throw new AssertionError("The application was built");
    }

    @ApplicationScoped
    static class Handlers {
        @Incoming("stream")
        @Outgoing("out")
        Multi<String> whole(Multi<String> all) {
            return all;
        }

        @Incoming("left")
        @Incoming("right")
        void both(String text) {}

        @Incoming("early")
        @Acknowledgment(Acknowledgment.Strategy.PRE_PROCESSING)
        void early(String text) {}

        @Incoming("sound")
        void sound(String text) {}

        @Incoming("plain")
        @Acknowledgment(Acknowledgment.Strategy.NONE)
        void unsecured(String text) {}
    }
}
