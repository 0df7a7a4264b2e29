package dev.rescind.consumer.internal.findings;

import io.quarkus.arc.BeanCreator;
import io.quarkus.arc.SyntheticCreationalContext;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Made by a build step.
 *
 * @param unannotated the endpoints that no security annotation covers, in words for a warning
 * @param unannotatedSockets those among them that are WebSockets Next endpoints, by id
 * @param streams the methods that answer with a stream
 */
public record Findings(
        List<String> unannotated, List<String> unannotatedSockets, List<String> streams, boolean servesGrpc) {
    public static final class Creator implements BeanCreator<Findings> {
        @Override
        public Findings create(SyntheticCreationalContext<Findings> context) {
            Map<String, Object> found = context.getParams();
            return new Findings(
                    list(found.get("unannotated")),
                    list(found.get("unannotatedSockets")),
                    list(found.get("streams")),
                    Objects.equals(found.get("servesGrpc"), true));
        }

        private static List<String> list(@Nullable Object names) {
            return List.of((String[]) Objects.requireNonNull(names));
        }
    }
}
