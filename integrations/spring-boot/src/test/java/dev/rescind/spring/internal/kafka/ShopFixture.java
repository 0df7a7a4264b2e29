package dev.rescind.spring.internal.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rescind.common.shared.Reason;
import dev.rescind.core.fixture.Draft;
import dev.rescind.core.shared.engine.Engine;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.core.shared.view.Standing;
import dev.rescind.spring.internal.identity.Authentications;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.kafka.config.KafkaListenerEndpointRegistry;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.kafka.listener.MessageListenerContainer;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;

/** One running {@link Shop} for every test, each of which has a user and a key of its own. */
abstract class ShopFixture {
    static final ConfigurableApplicationContext SHOP = start();

    @SuppressWarnings("unchecked") // Spring Boot's template has string serializers.
    final KafkaTemplate<String, String> kafka = SHOP.getBean(KafkaTemplate.class);

    final Listeners listeners = SHOP.getBean(Listeners.class);
    final Shop.Templates templates = SHOP.getBean(Shop.Templates.class);
    final Engine engine = SHOP.getBean(Engine.class);
    final Draft user = Surroundings.KEY.draft();
    final String key = unique();

    private static ConfigurableApplicationContext start() {
        List<String> secured =
                List.of("plain", "lenient.v1", "replying", "json", "retried", "transacted", "manual", "late_one");
        try {
            Surroundings.create(
                    Stream.concat(secured.stream(), Stream.of("open", "dead")).toList());
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
        var shop = new SpringApplicationBuilder(Shop.class)
                .properties(Surroundings.settings())
                .properties(secured.stream()
                        .map(topic -> "rescind.channels" + (topic.contains(".") ? "[" + topic + "]" : "." + topic)
                                + ".user-context=true")
                        .toArray(String[]::new))
                .properties(
                        "logging.level.org.springframework.kafka=warn",
                        "rescind.channels[lenient.v1].run-after-logout=true",
                        "rescind.channels[lenient.v1].require-user=true",
                        "rescind.channels.plain.stall-limit=1s")
                .registerShutdownHook(false)
                .run();
        await().until(shop.getBean(Engine.class)::isReady);
        return shop;
    }

    static String unique() {
        return UUID.randomUUID().toString();
    }

    Authentication authenticated(Draft token) {
        return SHOP.getBean(Authentications.class)
                .of(engine.admission()
                        .admit(engine.verifier().verify(token.sign()).join()));
    }

    <T> T as(Authentication caller, Supplier<T> step) {
        SecurityContextHolder.getContext().setAuthentication(caller);
        try {
            return step.get();
        } finally {
            SecurityContextHolder.clearContext();
        }
    }

    /** Returns the offset. */
    long send(Draft sender, String topic, String id) {
        return as(authenticated(sender), () -> kafka.send(topic, id, "tea"))
                .join()
                .getRecordMetadata()
                .offset();
    }

    Listeners.Run awaitRun(String id) {
        return await().until(() -> listeners.runs(id), runs -> !runs.isEmpty()).get(0);
    }

    /** The reason, of a record that no error handler has seen. */
    String deniedAs(String topic, String id) {
        var denied = Surroundings.awaitRecord(topic + ".denied", id);
        assertThat(Surroundings.read("dead")).noneMatch(record -> id.equals(record.key()));
        return Surroundings.header(denied, "rescind-denied");
    }

    void awaitCommitPast(String topic, long offset) {
        await().until(() -> Surroundings.committed(topic) > offset);
    }

    /** Returns when the application knows. */
    void revoke(Draft token, Reason reason) {
        long until = Instant.now().getEpochSecond() + 600;
        try {
            Surroundings.LOG.append(reason.revoke("session", token.text("sid"), token.text("sub"), until));
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
        await().until(() -> SHOP.getBean(RevokedIds.class).standing(List.of(token.text("sid"))) != Standing.LIVE);
    }

    void whilePaused(String topic, Runnable steps) {
        MessageListenerContainer container = Objects.requireNonNull(
                SHOP.getBean(KafkaListenerEndpointRegistry.class).getListenerContainer(topic));
        container.pause();
        try {
            await().until(container::isContainerPaused);
            steps.run();
        } finally {
            container.resume();
        }
    }
}
