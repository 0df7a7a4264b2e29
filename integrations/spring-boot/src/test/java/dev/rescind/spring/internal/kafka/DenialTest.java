package dev.rescind.spring.internal.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.common.shared.Reason;
import dev.rescind.core.fixture.Draft;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import org.apache.kafka.common.header.Header;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.kafka.config.KafkaListenerContainerFactory;
import org.springframework.kafka.listener.MessageListener;
import org.springframework.kafka.listener.MessageListenerContainer;
import org.springframework.security.access.AccessDeniedException;

class DenialTest extends ShopFixture {
    @Test
    void recordOfARevokedUserIsSetAsideWholeAndCommitted() {
        double before = revokedCount();
        whilePaused("json", () -> {
            as(authenticated(user), () -> templates.json().send("json", key, new Listeners.Parcel("tea")))
                    .join();
            revoke(user, Reason.LOGOUT);
        });

        assertThat(deniedAs("json", key)).isEqualTo("revoked");
        long offset = Surroundings.awaitRecord("json", key).offset();
        var denied = Surroundings.awaitRecord("json.denied", key);
        assertThat(denied.value()).isEqualTo("{\"item\":\"tea\"}");
        assertThat(denied.headers())
                .extracting(Header::key)
                .containsExactly("__TypeId__", "rescind-denied", "rescind-denied-source");
        assertThat(Surroundings.header(denied, "rescind-denied-source")).isEqualTo("0@" + offset);
        awaitCommitPast("json", offset);
        assertThat(revokedCount()).isEqualTo(before + 1);
        assertThat(listeners.runs(key)).isEmpty();
    }

    @Test
    void runAfterLogoutOverlooksOnlyAVoluntaryLogout() {
        Draft other = Surroundings.KEY.draft();
        String forced = unique();
        whilePaused("lenient.v1", () -> {
            send(other, "lenient.v1", forced);
            send(user, "lenient.v1", key);
            revoke(other, Reason.LOGOUT_EVERYWHERE);
            revoke(user, Reason.LOGOUT);
        });

        assertThat(awaitRun(key).user()).isEqualTo(user.text("sub"));
        assertThat(deniedAs("lenient.v1", forced)).isEqualTo("revoked");
    }

    /** The second has an error handler that swallows every failure. */
    @ParameterizedTest
    @ValueSource(strings = {"plain", "lenient.v1"})
    void userWithoutTheRoleIsForbidden(String topic) {
        awaitCommitPast(topic, send(user.claim("groups", List.of("guest")), topic, key));

        assertThat(deniedAs(topic, key)).isEqualTo("forbidden");
        assertThat(listeners.runs(key)).isEmpty();
    }

    @Test
    void forgedRecordIsDeniedThoughItCannotBeDeserialized() throws Exception {
        as(authenticated(user), () -> templates.json().send("json", key, new Listeners.Parcel("tea")))
                .join();
        assertThat(awaitRun(key).value()).isEqualTo(new Listeners.Parcel("tea"));
        String bare = unique();
        String stolen = unique();
        Surroundings.write("json", bare, "{", List.of());
        Surroundings.write(
                "json",
                stolen,
                "{",
                List.of(Surroundings.awaitRecord("json", key).headers().toArray()));

        assertThat(deniedAs("json", bare)).isEqualTo("missing");
        assertThat(deniedAs("json", stolen)).isEqualTo("invalid");
    }

    /** The second topic is not protected, and shares its consumer factory with the first. */
    @ParameterizedTest
    @ValueSource(strings = {"json", "open"})
    void genuineRecordThatCannotBeDeserializedGoesToTheErrorHandler(String topic) {
        send(user, topic, key);

        assertThat(Surroundings.awaitRecord("dead", key).value()).isEqualTo("tea");
        assertThat(listeners.runs(key)).isEmpty();
    }

    @Test
    void failureOfAListenerIsDeadLetteredWithoutItsContext() {
        listeners.plan(key, () -> {
            throw new IllegalArgumentException("out of tea");
        });
        awaitCommitPast("plain", send(user, "plain", key));

        assertThat(Surroundings.awaitRecord("dead", key).headers())
                .noneMatch(it -> it.key().startsWith("rescind"));
    }

    @Test
    void retriedRecordIsCheckedAgain() {
        listeners.plan(key, () -> {
            if (listeners.runs(key).size() == 2) {
                revoke(user, Reason.LOGOUT);
            }
            throw new IllegalArgumentException("try again");
        });
        send(user, "retried", key);

        assertThat(deniedAs("retried", key)).isEqualTo("revoked");
        assertThat(listeners.runs(key)).hasSize(2);
    }

    @Test
    void denialInsideATransactionUndoesWhatTheListenerSent() {
        String undone = unique();
        String next = unique();
        String kept = unique();
        listeners.plan(key, () -> {
            templates.transacted().send("plain", undone, "tea").join();
            throw new AccessDeniedException("not this one");
        });
        listeners.plan(
                next, () -> templates.transacted().send("plain", kept, "tea").join());
        send(user, "transacted", key);
        long last = send(user, "transacted", next);

        assertThat(awaitRun(kept).user()).isEqualTo(user.text("sub"));
        awaitCommitPast("transacted", last);
        assertThat(deniedAs("transacted", key)).isEqualTo("forbidden");
        assertThat(Surroundings.read("transacted.denied")).hasSize(1);
        assertThat(listeners.runs(key)).hasSize(1);
        Surroundings.awaitRecord("plain", kept);
        assertThat(Surroundings.read("plain")).noneMatch(record -> undone.equals(record.key()));
    }

    @Test
    void denialIsNotCommittedPastARecordThatTheApplicationHasNotAcknowledged() throws Exception {
        long open = send(user, "manual", key);
        Surroundings.write("manual", unique(), "forged", List.of());
        String next = unique();
        long last = send(user, "manual", next);
        awaitRun(next);
        assertThat(Surroundings.committed("manual")).isEqualTo(open);

        listeners.acknowledge(key);
        listeners.acknowledge(next);
        Surroundings.write("manual", unique(), "forged", List.of());
        awaitCommitPast("manual", last + 1);
    }

    @Test
    void containerThatIsMadeAfterTheStartIsCheckedToo() throws Exception {
        String bare = unique();
        Surroundings.write("late_one", bare, "forged", List.of());
        send(user, "late_one", key);
        KafkaListenerContainerFactory<?> factory =
                SHOP.getBean("kafkaListenerContainerFactory", KafkaListenerContainerFactory.class);
        MessageListenerContainer container = factory.createContainer("late_one");
        container.getContainerProperties().setGroupId("late_one");
        container.setupMessageListener((MessageListener<String, String>) listeners::run);
        container.start();

        assertThat(awaitRun(key).user()).isEqualTo(user.text("sub"));
        assertThat(deniedAs("late_one", bare)).isEqualTo("missing");
        container.stop();
    }

    private static double revokedCount() {
        return SHOP.getBean(MeterRegistry.class)
                .get("rescind.messages.denied")
                .tags("channel", "json", "reason", "revoked")
                .counter()
                .count();
    }
}
