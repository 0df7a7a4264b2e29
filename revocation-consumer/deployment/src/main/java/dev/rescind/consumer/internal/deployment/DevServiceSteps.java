package dev.rescind.consumer.internal.deployment;

import dev.rescind.consumer.shared.settings.Setting;
import io.quarkus.deployment.IsDevelopment;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.builditem.DevServicesResultBuildItem;
import io.quarkus.deployment.builditem.DockerStatusBuildItem;
import io.quarkus.deployment.pkg.builditem.BuildSystemTargetBuildItem;
import io.quarkus.maven.dependency.ResolvedDependency;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.ConfigProvider;
import org.jboss.logging.Logger;

/** Starts Rescind for {@code quarkus:dev}, unless the application names an issuer. */
public final class DevServiceSteps {
    private static final Logger LOG = Logger.getLogger(DevServiceSteps.class);
    private static final String KAFKA = "kafka.bootstrap.servers";

    @BuildStep(onlyIf = IsDevelopment.class)
    @SuppressWarnings({"deprecation", "removal"}) // Quarkus 3.27 has no successor to name().
    void start(
            Application application,
            BuildSystemTargetBuildItem target,
            DockerStatusBuildItem docker,
            BuildProducer<DevServicesResultBuildItem> services) {
        if (isSet("rescind.issuer") || isOff("rescind.devservices.enabled") || isOff("quarkus.devservices.enabled")) {
            return;
        }
        DevService.Order order = order(application, target.getOutputDirectory().resolve("rescind-dev"));
        Map<String, Function<DevService, String>> settings = new HashMap<>(Map.of(
                "rescind.issuer",
                DevService::getConnectionInfo,
                "rescind.client.id",
                service -> order.client(),
                "rescind.client.key",
                service -> service.said("client-key"),
                "rescind." + KAFKA,
                service -> service.said("kafka")));
        if (application.has("kafka-client") && !isSet(KAFKA) && !startsOwnKafka(docker)) {
            settings.put(KAFKA, service -> service.said("kafka"));
        }
        if (isSet("rescind.client.key") || isSet("rescind." + KAFKA)) {
            LOG.warn(
                    "rescind.client.key or rescind.kafka.* is set, and will not fit the Dev Service. Limit it to %prod");
        }
        ResolvedDependency library = application.library();
        services.produce(DevServicesResultBuildItem.<DevService>owned()
                .name("rescind")
                .description("An auth-service with its Kafka and Redis")
                .serviceConfig(order.toString())
                .startable(() -> new DevService(order, () -> DevServiceArchive.unpack(library, order.folder())))
                .postStartHook(service -> LOG.info(service.instructions()))
                .configProvider(settings)
                .build());
    }

    private static DevService.Order order(Application application, Path folder) {
        String name = value("quarkus.application.name").orElse("service");
        // A client's id is narrower than an application's name, and Rescind's own login has the id "rescind".
        String client = value("rescind.client.id")
                .orElse(name.toLowerCase(Locale.ROOT)
                        .replaceAll("[^a-z0-9]+", "-")
                        .replaceAll("^-|^rescind$", "service"));
        Map<String, String> shared = new TreeMap<>();
        for (String setting : List.of("rescind.audience", "rescind.topic-prefix", "rescind.allowed-origins")) {
            value(setting).ifPresent(chosen -> shared.put(new Setting(setting).variable(), chosen));
        }
        return new DevService.Order(
                folder,
                client,
                topics("outgoing", ChannelUses.senders(application)),
                topics("incoming", ChannelUses.handlers(application).keySet()),
                shared);
    }

    private static List<String> topics(String direction, Set<String> channels) {
        return channels.stream()
                .map(channel -> value("mp.messaging." + direction + "." + channel + ".topic")
                        .or(() -> value("mp.messaging." + direction + ".\"" + channel + "\".topic"))
                        .or(() -> value("mp.messaging." + direction + "." + channel + ".topics"))
                        .orElse(channel))
                .flatMap(topics -> Stream.of(topics.split("\\s*,\\s*")))
                .distinct()
                .toList();
    }

    /** Quarkus's own Dev Service for Kafka needs Docker. */
    private static boolean startsOwnKafka(DockerStatusBuildItem docker) {
        return !isOff("quarkus.kafka.devservices.enabled") && docker.isContainerRuntimeAvailable();
    }

    private static boolean isOff(String setting) {
        return !ConfigProvider.getConfig()
                .getOptionalValue(setting, Boolean.class)
                .orElse(true);
    }

    private static boolean isSet(String setting) {
        return value(setting).isPresent();
    }

    private static Optional<String> value(String setting) {
        return ConfigProvider.getConfig()
                .getOptionalValue(setting, String.class)
                .map(String::strip);
    }
}
