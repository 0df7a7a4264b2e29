package dev.rescind.consumer.internal.messaging;

import io.quarkus.runtime.StartupEvent;
import io.quarkus.security.spi.runtime.SecurityCheck;
import io.quarkus.security.spi.runtime.SecurityCheckStorage;
import io.quarkus.smallrye.reactivemessaging.runtime.SmallRyeReactiveMessagingRecorder.SmallRyeReactiveMessagingContext;
import io.smallrye.reactive.messaging.MediatorConfiguration;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.Shape;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.eclipse.microprofile.reactive.messaging.Acknowledgment;
import org.eclipse.microprofile.reactive.messaging.Emitter;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jboss.logging.Logger;

/** Stops the start if a channel is used in a way in which its messages could run unchecked, as another user, or be lost. */
@Singleton
public final class ChannelShapes {
    private static final Logger LOG = Logger.getLogger(ChannelShapes.class);

    /** The handler's {@code @RolesAllowed} or the like, where it can be decided before the call. */
    record Guard(SecurityCheck check, Method method) {}

    private final Channels channels;
    private final SmallRyeReactiveMessagingContext wiring;
    private final SecurityCheckStorage checks;
    private final Map<String, Guard> guards = new ConcurrentHashMap<>();

    public ChannelShapes(Channels channels, SmallRyeReactiveMessagingContext wiring, SecurityCheckStorage checks) {
        this.channels = channels;
        this.wiring = wiring;
        this.checks = checks;
    }

    /** Before the channels are wired, and so before any record is read. */
    public void check(@Observes @Priority(500) StartupEvent event) {
        for (String channel : channels.names()) {
            boolean incoming = isKafka("incoming", channel);
            if (!incoming && !isKafka("outgoing", channel)) {
                throw Channels.setting(channel).wrong("names no channel whose connector is smallrye-kafka");
            }
            if (incoming) {
                checkSettings(channel);
                checkHandler(channel);
            } else {
                refuseIf(
                        wiring.getEmitterConfigurations().stream()
                                .anyMatch(emitter -> emitter.name().equals(channel)
                                        && !Set.of(Emitter.class, MutinyEmitter.class)
                                                .contains(emitter.emitterType().value())),
                        channel,
                        "its emitter is neither an Emitter nor a MutinyEmitter");
                checkSender(channel);
            }
        }
    }

    Optional<Guard> guard(String channel) {
        return Optional.ofNullable(guards.get(channel));
    }

    /** Whether the channel's messages come from an {@code @Outgoing} method that no user calls. */
    boolean isGenerated(String channel) {
        List<? extends MediatorConfiguration> sources = wiring.getMediatorConfigurations().stream()
                .filter(method -> method.getOutgoings().contains(channel))
                .toList();
        return !sources.isEmpty() && sources.stream().allMatch(method -> method.shape() == Shape.PUBLISHER);
    }

    private boolean isKafka(String direction, String channel) {
        return channels.attribute(direction, channel, "connector")
                .filter(Set.of("smallrye-kafka", "kafka")::contains)
                .isPresent();
    }

    private void checkSender(String channel) {
        refuseIf(
                channels.of(channel).requiresUser() && isGenerated(channel),
                channel,
                "require-user is on, but its messages come from an @Outgoing method that no user calls");
        if (!isGenerated(channel)) {
            channels.of(channel).senderWarning().ifPresent(LOG::warn);
        }
    }

    private void checkSettings(String channel) {
        BiFunction<String, String, String> value = (name, absent) ->
                channels.attribute("incoming", channel, name).orElse(absent).toLowerCase(Locale.ROOT);
        for (String flag : List.of("batch", "broadcast", "share-group", "enable.auto.commit")) {
            refuseIf(!value.apply(flag, "false").equals("false"), channel, flag + " is on");
        }
        refuseIf(
                !value.apply("cloud-events", "true").equals("false"),
                channel,
                "cloud-events must be false, since the proof does not cover the headers that it acts on");
        refuseIf(
                !value.apply("commit-strategy", "throttled").equals("throttled"),
                channel,
                "only the throttled commit-strategy waits for a denial to be written");
        refuseIf(
                value.apply("failure-strategy", "").equals("delayed-retry-topic"),
                channel,
                "a proof does not hold on a retry topic");
        refuseIf(
                !value.apply(ChannelDefaults.MAX_AGE, "").matches("0|-\\d+"),
                channel,
                ChannelDefaults.MAX_AGE + " must be 0, or a pause would fail the channel");
    }

    private void checkHandler(String channel) {
        List<? extends MediatorConfiguration> handlers = wiring.getMediatorConfigurations().stream()
                .filter(method -> method.getIncoming().contains(channel))
                .toList();
        refuseIf(
                handlers.size() != 1
                        || wiring.getChannelConfigurations().stream()
                                .anyMatch(injected -> injected.channelName.equals(channel)),
                channel,
                "it must go to exactly one @Incoming method, and not be injected as a stream");
        MediatorConfiguration handler = handlers.get(0);
        String name = handler.methodAsString();
        refuseIf(
                !Set.of(MediatorConfiguration.Consumption.PAYLOAD, MediatorConfiguration.Consumption.MESSAGE)
                        .contains(handler.consumption()),
                channel,
                name + " takes a stream, and can run as only one user at a time");
        refuseIf(
                handler.getIncoming().size() > 1,
                channel,
                name + " reads several channels, whose messages would wait after their check");
        refuseIf(
                Set.of(Acknowledgment.Strategy.PRE_PROCESSING, Acknowledgment.Strategy.NONE)
                        .contains(handler.getAcknowledgment()),
                channel,
                name + " must acknowledge each message after handling it");
        Method method = Stream.<Class<?>>iterate(
                        handler.getBean().getBeanClass(), Objects::nonNull, Class::getSuperclass)
                .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                .filter(candidate -> !candidate.isBridge()
                        && Stream.of(candidate.getAnnotationsByType(Incoming.class))
                                .anyMatch(incoming -> incoming.value().equals(channel)))
                .findFirst()
                .orElse(null);
        SecurityCheck check = method == null ? null : checks.getSecurityCheck(method);
        if (method != null && check != null && !check.requiresMethodArguments()) {
            guards.put(channel, new Guard(check, method));
        } else {
            refuseIf(
                    check != null && handler.getAcknowledgment() == Acknowledgment.Strategy.MANUAL,
                    channel,
                    name + " must take the payload, since its permission reads its arguments");
        }
    }

    private static void refuseIf(boolean unsafe, String channel, String why) {
        if (unsafe) {
            throw Channels.setting(channel).wrong("cannot secure this channel: " + why);
        }
    }
}
