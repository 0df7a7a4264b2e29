package dev.rescind.auth.settings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.consumer.shared.settings.ConsumerSettings;
import dev.rescind.consumer.shared.settings.Setting;
import io.quarkus.runtime.configuration.DurationConverter;
import io.smallrye.config.EnvConfigSource;
import io.smallrye.config.PropertiesConfigSource;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.spi.ConfigSource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The auth-service has both groups of settings. Those of a channel and of Kafka have tests beside their readers. */
class VariablesTest {
    private record Member(Class<?> root, String name, List<Method> path) {
        @Override
        public String toString() {
            return name;
        }
    }

    static List<Member> settings() {
        List<Member> all = Stream.of(ConsumerSettings.class, AuthSettings.class)
                .flatMap(root -> members(new Member(root, "rescind", List.of()), root))
                .toList();
        assertThat(all).hasSizeGreaterThan(50);
        return all;
    }

    private static Stream<Member> members(Member group, Class<?> type) {
        return Stream.of(type.getMethods())
                .filter(method -> method.getReturnType() != Map.class)
                .flatMap(method -> {
                    Member member = new Member(
                            group.root(),
                            group.name() + "."
                                    + method.getName()
                                            .replaceAll("[A-Z]", "-$0")
                                            .toLowerCase(Locale.ROOT),
                            Stream.concat(group.path().stream(), Stream.of(method))
                                    .toList());
                    return method.getReturnType().getEnclosingClass() == group.root()
                            ? members(member, method.getReturnType())
                            : Stream.of(member);
                });
    }

    @ParameterizedTest
    @MethodSource("settings")
    void settingWorksTheSameAsAPropertyAndAsAVariable(Member setting) throws ReflectiveOperationException {
        Object unset = read(setting, new PropertiesConfigSource(Map.of(), "none", 100));
        String type = setting.path()
                .get(setting.path().size() - 1)
                .getGenericReturnType()
                .getTypeName();
        String value =
                type.matches("(?i).*boolean.*") ? "" + !unset.equals(true) : type.contains("List") ? "7,8" : "77";

        Object asProperty = read(setting, new PropertiesConfigSource(Map.of(setting.name(), value), "test", 100));
        Object asVariable =
                read(setting, new EnvConfigSource(Map.of(new Setting(setting.name()).variable(), value), 300));

        assertThat(asVariable).isEqualTo(asProperty).isNotEqualTo(unset);
    }

    private static Object read(Member setting, ConfigSource source) throws ReflectiveOperationException {
        Object value = new SmallRyeConfigBuilder()
                .withSources(source)
                .withConverter(Duration.class, 200, new DurationConverter())
                .withMapping(ConsumerSettings.class)
                .withMapping(AuthSettings.class)
                .build()
                .getConfigMapping(setting.root());
        for (Method step : setting.path()) {
            value = step.invoke(value);
        }
        return value;
    }
}
