package dev.rescind.sandbox;

import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.CreateTopicPolicy;

/** Makes a broker refuse topics as managed services do. A topic's prefix picks the rule, so one broker plays them all. */
public final class RefusingTopicPolicy implements CreateTopicPolicy {
    /** Topics under this prefix may not set {@code segment.bytes}. */
    public static final String FIXED_SEGMENTS = "fixed-segments";

    /** Topics under this prefix may set only a few settings, and the refusal does not say which. */
    public static final String SERVERLESS = "serverless";

    /** No topic is made under this prefix. */
    public static final String CLOSED = "closed";

    public static final String CLOSED_CAUSE = "Ask the platform team for topics";

    private static final Set<String> SERVERLESS_SETTINGS = Set.of(
            "cleanup.policy",
            "compression.type",
            "max.message.bytes",
            "message.timestamp.type",
            "retention.bytes",
            "retention.ms");

    /** The broker properties that switch the policy on. */
    public static Map<String, String> brokerProperties() {
        return Map.of("create.topic.policy.class.name", RefusingTopicPolicy.class.getName());
    }

    @Override
    public void validate(RequestMetadata request) {
        String topic = request.topic();
        Set<String> settings = request.configs().keySet();
        if (topic.startsWith(CLOSED + ".")) {
            throw new PolicyViolationException(CLOSED_CAUSE);
        }
        if (topic.startsWith(FIXED_SEGMENTS + ".") && settings.contains("segment.bytes")) {
            throw new PolicyViolationException("Config property 'segment.bytes' may not be set");
        }
        if (topic.startsWith(SERVERLESS + ".") && !SERVERLESS_SETTINGS.containsAll(settings)) {
            throw new PolicyViolationException("The request has a setting that cannot be changed");
        }
    }

    @Override
    public void configure(Map<String, ?> properties) {}

    @Override
    public void close() {}
}
