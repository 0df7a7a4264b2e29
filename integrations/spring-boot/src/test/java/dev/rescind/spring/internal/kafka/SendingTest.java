package dev.rescind.spring.internal.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.rescind.core.fixture.Draft;
import dev.rescind.core.fixture.TokenServer;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.spring.kafka.ReactiveSends;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.kafka.core.DefaultKafkaProducerFactory;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.ReactiveSecurityContextHolder;

class SendingTest extends ShopFixture {
    @AfterEach
    void bringTheAuthServiceBack() {
        Surroundings.TOKENS.down(false);
    }

    @Test
    void recordRunsAsItsSenderAndLeavesNoUserOnTheThread() {
        awaitCommitPast("plain", send(user, "plain", key));

        Listeners.Run run = awaitRun(key);
        assertThat(run.user()).isEqualTo(user.text("sub"));
        assertThat(run.actor()).isEqualTo("shop");
        String proof = Surroundings.header(Surroundings.awaitRecord("plain", key), "rescind-proof");
        assertThat(run.messageId())
                .isEqualTo(TokenServer.claims(proof).path("jti").asText());
        assertThat(SHOP.getBean(Shop.class).usersAfterRecords).isNotEmpty().allMatch(Optional::isEmpty);
    }

    @Test
    void withNoUserItGoesAsTheServiceUnlessAUserIsRequired() {
        var anonymous = new AnonymousAuthenticationToken("key", "nobody", AuthorityUtils.createAuthorityList("none"));
        as(anonymous, () -> kafka.send("plain", key, "tea")).join();

        assertThat(awaitRun(key).user()).isEqualTo("shop");
        assertThatThrownBy(() -> kafka.send("lenient.v1", key, "tea").join()).hasMessageContaining("require-user");
    }

    @Test
    void userWhomRescindDidNotCheckCannotSend() {
        var stranger = new TestingAuthenticationToken("stranger", "", "ROLE_user");

        assertThatThrownBy(() ->
                        as(stranger, () -> kafka.send("plain", key, "tea")).join())
                .hasMessageContaining("not authenticated by Rescind");
    }

    @Test
    void requestSendsAsItsCallerOrNotAtAll() {
        Http shop = new Http("http://127.0.0.1:" + SHOP.getEnvironment().getProperty("local.server.port"));
        Supplier<Response> request =
                () -> shop.post("/parcels/" + key).bearer(user.sign()).send();
        Surroundings.TOKENS.down(true);

        assertThat(request.get().expect(503).text("code")).isEqualTo("exchange_unavailable");
        assertThat(Surroundings.read("plain")).noneMatch(record -> key.equals(record.key()));
        Surroundings.TOKENS.down(false);
        request.get().expect(200);
        assertThat(awaitRun(key).user()).isEqualTo(user.text("sub"));
    }

    @Test
    void recordIsPutBackWhenItsListenersSendHasWaitedTooLong() {
        var impatient = new KafkaTemplate<>(kafka.getProducerFactory(), Map.of("max.block.ms", 300));
        await().ignoreExceptions()
                .until(() -> !impatient.partitionsFor("lenient.v1").isEmpty());
        String next = unique();
        listeners.plan(key, () -> {
            Surroundings.TOKENS.down(listeners.runs(key).size() == 1);
            impatient.send("lenient.v1", next, "tea").join();
        });
        send(user, "plain", key);

        assertThat(awaitRun(next).user()).isEqualTo(user.text("sub"));
        assertThat(listeners.runs(key)).hasSizeGreaterThan(1);
        assertThat(Surroundings.read("dead")).noneMatch(record -> key.equals(record.key()));
        impatient.destroy();
    }

    @Test
    void reactiveCodeSendsAsItsSubscriber() {
        ReactiveSends.asCurrentUser(() -> kafka.send("plain", key, "tea"))
                .contextWrite(ReactiveSecurityContextHolder.withAuthentication(authenticated(user)))
                .block();

        assertThat(awaitRun(key).user()).isEqualTo(user.text("sub"));
    }

    @Test
    void replyGoesAsTheUserOnceTheAuthServiceIsBack() {
        // The reply has the same key, and may still be running when the next test begins.
        listeners.plan(key, () -> Surroundings.TOKENS.down(listeners.runs(key).size() == 1));
        send(user, "replying", key);
        await().until(() -> Surroundings.TOKENS.calls(user.text("sub")) > 2);
        Surroundings.TOKENS.down(false);

        await().untilAsserted(() -> assertThat(listeners.runs(key))
                .extracting(run -> run.value() + " " + run.user())
                .containsExactly("tea " + user.text("sub"), "reply " + user.text("sub")));
    }

    @Test
    void recordWhoseReplyIsRefusedIsDenied() {
        listeners.plan(key, () -> Surroundings.TOKENS.refuse(user.text("sub"), "token_revoked"));
        send(user, "replying", key);

        assertThat(deniedAs("replying", key)).isEqualTo("revoked");
    }

    @Test
    void copiedContextIsReplacedAndNeverBecomesTheServices() {
        send(user, "plain", key);
        Headers copied = Surroundings.awaitRecord("plain", key).headers();
        Draft other = Surroundings.KEY.draft();
        String copy = unique();
        Supplier<CompletableFuture<?>> forward =
                () -> kafka.send(new ProducerRecord<>("plain", null, copy, "tea", List.of(copied.toArray())));

        assertThatThrownBy(() -> forward.get().join()).hasMessageContaining("another record's context");
        as(authenticated(other), forward).join();
        assertThat(awaitRun(copy).user()).isEqualTo(other.text("sub"));
    }

    @Test
    void templateBeanWithAFactoryOfItsOwnSigns() {
        var factory = new DefaultKafkaProducerFactory<>(
                Surroundings.connection(), new StringSerializer(), new StringSerializer(), false);
        var template = new KafkaTemplate<>(factory);
        SHOP.getAutowireCapableBeanFactory().initializeBean(template, "ownTemplate");
        as(authenticated(user), () -> template.send("plain", key, "tea")).join();
        factory.destroy();

        assertThat(awaitRun(key).user()).isEqualTo(user.text("sub"));
    }
}
