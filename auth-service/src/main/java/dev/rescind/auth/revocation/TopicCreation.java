package dev.rescind.auth.revocation;

import dev.rescind.common.shared.Threads;
import dev.rescind.core.shared.feed.KafkaClients;
import io.quarkus.runtime.configuration.ConfigurationException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.jboss.logging.Logger;

/** Creates a topic with as many of the wanted settings as the broker takes. Managed services refuse some. */
final class TopicCreation {
    private static final Logger LOG = Logger.getLogger(TopicCreation.class);

    private TopicCreation() {}

    /** Throws a configuration error if the broker will not have the topic in any form. */
    static void create(Admin admin, NewTopic wanted) throws InterruptedException, ExecutionException, TimeoutException {
        Optional<Throwable> refusal = attempt(admin, wanted, wanted.configs(), false);
        if (refusal.isEmpty()) {
            return;
        }
        Map<String, String> taken = taken(admin, wanted);
        if (attempt(admin, wanted, taken, false).isPresent()) {
            throw new ConfigurationException("Kafka refuses to create the topic " + wanted.name() + " ("
                    + Threads.cause(refusal.get()) + "). Create it yourself, as docs/reference/events.md describes");
        }
        Set<String> left = new TreeSet<>(wanted.configs().keySet());
        left.removeAll(taken.keySet());
        LOG.warnf("The topic %s was created without %s, which Kafka refused", wanted.name(), left);
    }

    /**
     * The settings that the broker accepts. Leaving out each in turn is tried first, since a policy that forbids one
     * setting may demand others; failing that, they are added one by one.
     */
    private static Map<String, String> taken(Admin admin, NewTopic wanted)
            throws InterruptedException, ExecutionException, TimeoutException {
        for (String name : wanted.configs().keySet()) {
            Map<String, String> others = new TreeMap<>(wanted.configs());
            others.remove(name);
            if (attempt(admin, wanted, others, true).isEmpty()) {
                return others;
            }
        }
        Map<String, String> taken = new TreeMap<>();
        for (Map.Entry<String, String> setting : wanted.configs().entrySet()) {
            taken.put(setting.getKey(), setting.getValue());
            if (attempt(admin, wanted, taken, true).isPresent()) {
                taken.remove(setting.getKey());
            }
        }
        return taken;
    }

    /** Returns the broker's refusal, if any. A failure that a later try may not meet is thrown. */
    private static Optional<Throwable> attempt(Admin admin, NewTopic wanted, Map<String, String> settings, boolean dry)
            throws InterruptedException, ExecutionException, TimeoutException {
        NewTopic topic =
                new NewTopic(wanted.name(), wanted.numPartitions(), wanted.replicationFactor()).configs(settings);
        try {
            KafkaClients.await(admin.createTopics(List.of(topic), new CreateTopicsOptions().validateOnly(dry))
                    .all());
            return Optional.empty();
        } catch (ExecutionException e) {
            Throwable cause = e.getCause();
            if (cause instanceof TopicExistsException) {
                return Optional.empty();
            }
            if (cause instanceof PolicyViolationException
                    || cause instanceof InvalidRequestException
                    || cause instanceof AuthorizationException
                    || (cause instanceof InvalidConfigurationException
                            && !(cause instanceof InvalidReplicationFactorException)
                            && !(cause instanceof AuthenticationException))) {
                return Optional.of(cause);
            }
            throw e;
        }
    }
}
