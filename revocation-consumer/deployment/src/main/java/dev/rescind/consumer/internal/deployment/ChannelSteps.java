package dev.rescind.consumer.internal.deployment;

import dev.rescind.consumer.shared.settings.Setting;
import io.quarkus.arc.deployment.ValidationPhaseBuildItem;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.ConfigProvider;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.MethodInfo;

/**
 * Fails the build on a method that cannot run as its message's user. Only channels that the build's own settings
 * secure are known here; {@code ChannelShapes} checks them all again at the start.
 */
public final class ChannelSteps {
    private static final Pattern STREAM = Pattern.compile(
            "io\\.smallrye\\.mutiny\\.Multi|.*\\.KeyedMulti|org\\.reactivestreams\\.Publisher|.*Flow\\$Publisher|.*\\.PublisherBuilder");

    @BuildStep
    void check(Application application, BuildProducer<ValidationPhaseBuildItem.ValidationErrorBuildItem> errors) {
        Map<String, List<MethodInfo>> handlers = ChannelUses.handlers(application);
        handlers.forEach((channel, methods) -> {
            if (isSecured(channel)) {
                for (MethodInfo method : methods) {
                    long read = handlers.values().stream()
                            .filter(others -> others.contains(method))
                            .count();
                    fault(method, read)
                            .map(why -> new Setting("rescind.channels." + channel + ".user-context")
                                    .wrong("cannot secure this channel: " + Application.name(method) + " " + why))
                            .ifPresent(error ->
                                    errors.produce(new ValidationPhaseBuildItem.ValidationErrorBuildItem(error)));
                }
            }
        });
    }

    private static boolean isSecured(String channel) {
        return Stream.of(channel, '"' + channel + '"')
                .anyMatch(name -> ConfigProvider.getConfig()
                        .getOptionalValue("rescind.channels." + name + ".user-context", Boolean.class)
                        .orElse(false));
    }

    private static Optional<String> fault(MethodInfo method, long channelsRead) {
        if (method.parametersCount() == 0
                || STREAM.matcher(method.parameterType(0).name().toString()).matches()) {
            return Optional.of("takes a stream, and can run as only one user at a time");
        }
        if (channelsRead > 1) {
            return Optional.of("reads several channels, whose messages would wait after their check");
        }
        AnnotationInstance strategy = method.declaredAnnotation(ChannelUses.MESSAGING + "Acknowledgment");
        return strategy != null
                        && Set.of("PRE_PROCESSING", "NONE")
                                .contains(strategy.value().asEnum())
                ? Optional.of("must acknowledge each message after handling it")
                : Optional.empty();
    }
}
