package dev.rescind.spring.internal.settings;

import static dev.rescind.core.shared.settings.LogCluster.SERVERS;

import dev.rescind.core.shared.settings.LogCluster;
import dev.rescind.core.shared.settings.SettingCheck;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;
import org.springframework.core.io.DefaultResourceLoader;

/** Finds the revocation log's cluster in {@code rescind.kafka.*}, {@code spring.kafka.*} and {@code kafka.*}. */
public final class KafkaSettings {
    private static final String SPRING_SERVERS = "spring.kafka.bootstrap-servers";

    /** What Spring Boot connects to when it is told nothing. Some other broker's empty topic might be there. */
    private static final List<String> BOOTS_GUESS = List.of("localhost:9092");

    /** What Spring Boot makes of {@code spring.kafka.*}, including SSL bundles and service connections. */
    public record OfBoot(Map<String, Object> settings) {}

    private final Binder binder;

    public KafkaSettings(Environment environment) {
        binder = Binder.get(environment);
    }

    /** {@code boot} is empty in an application without Spring Kafka. */
    public Map<String, Object> forLog(Optional<OfBoot> boot) {
        Map<String, Object> own = under("rescind.kafka");
        Map<String, Object> application = under("kafka");
        if (!own.containsKey(SERVERS)) {
            application.putAll(boot.map(this::withoutGuess).orElseGet(this::ofSpring));
        }
        Map<String, Object> settings = LogCluster.settings(own, application);
        if (!settings.containsKey(SERVERS)) {
            throw new SettingCheck(SPRING_SERVERS)
                    .wrong("is not set. It, or else rescind.kafka.bootstrap.servers,"
                            + " names the brokers that hold the revocation log.");
        }
        return settings;
    }

    private Map<String, Object> withoutGuess(OfBoot boot) {
        Map<String, Object> settings = new HashMap<>(boot.settings());
        if (servers().isEmpty()) {
            settings.remove(SERVERS, BOOTS_GUESS);
            settings.remove(SERVERS, List.of());
        }
        return settings;
    }

    private Map<String, Object> ofSpring() {
        if (text("spring.kafka.ssl.bundle").isPresent()) {
            throw new SettingCheck("spring.kafka.ssl.bundle")
                    .wrong("needs Spring Kafka. Add it, or give the stores in rescind.kafka.ssl.*");
        }
        Map<String, Object> settings = new HashMap<>();
        servers().ifPresent(servers -> settings.put(SERVERS, servers));
        text("spring.kafka.security.protocol").ifPresent(it -> settings.put("security.protocol", it));
        under("spring.kafka.ssl")
                .forEach((name, value) -> settings.put(
                        "ssl." + name.replace(".store", "store"),
                        name.endsWith("location") ? file(name, value) : value));
        settings.putAll(under("spring.kafka.properties"));
        return settings;
    }

    private static String file(String name, Object location) {
        try {
            return new DefaultResourceLoader()
                    .getResource(location.toString())
                    .getFile()
                    .getAbsolutePath();
        } catch (IOException e) {
            throw new SettingCheck("spring.kafka.ssl." + name.replace('.', '-'))
                    .wrong("must name a file, such as file:/etc/kafka/truststore.p12");
        }
    }

    private Optional<List<String>> servers() {
        return Optional.of(binder.bind(SPRING_SERVERS, Bindable.listOf(String.class))
                        .orElseGet(List::of))
                .filter(servers -> !servers.isEmpty());
    }

    private Optional<String> text(String name) {
        return RescindProperties.ifSet(binder.bind(name, String.class).orElse(""));
    }

    private Map<String, Object> under(String prefix) {
        Map<String, Object> settings = new HashMap<>();
        // Spring lists the source that takes precedence first.
        binder.bind(prefix, Bindable.mapOf(String.class, String.class))
                .ifBound(found -> found.forEach((name, value) -> settings.putIfAbsent(LogCluster.dotted(name), value)));
        settings.remove(SERVERS, "");
        return settings;
    }
}
