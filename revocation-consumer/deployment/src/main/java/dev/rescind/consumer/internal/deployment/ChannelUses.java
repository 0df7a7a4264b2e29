package dev.rescind.consumer.internal.deployment;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.MethodInfo;

/** Where the application's classes name a channel. */
final class ChannelUses {
    static final String MESSAGING = "org.eclipse.microprofile.reactive.messaging.";

    private ChannelUses() {}

    /** The {@code @Incoming} methods of each channel. */
    static Map<String, List<MethodInfo>> handlers(Application application) {
        Map<String, List<MethodInfo>> handlers = new TreeMap<>();
        each(application, "Incoming")
                .forEach(use -> handlers.computeIfAbsent(use.value().asString(), name -> new ArrayList<>())
                        .add(use.target().asMethod()));
        return handlers;
    }

    /** Channels that a method returns to, or that are injected, as an emitter mostly is. */
    static Set<String> senders(Application application) {
        return Stream.concat(each(application, "Outgoing"), application.uses(MESSAGING + "Channel"))
                .map(use -> use.value().asString())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** A repeated annotation is kept inside another. */
    private static Stream<AnnotationInstance> each(Application application, String annotation) {
        return Stream.concat(
                application.uses(MESSAGING + annotation),
                application
                        .uses("io.smallrye.reactive.messaging.annotations." + annotation + "s")
                        .flatMap(outer -> Stream.of(outer.value().asNestedArray())
                                .map(inner ->
                                        AnnotationInstance.create(inner.name(), outer.target(), inner.values()))));
    }
}
