package dev.rescind.system.interop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Stack;
import dev.rescind.sandbox.Wait;
import dev.rescind.system.Administration;
import dev.rescind.system.SharedStack;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Assertions as real senders wrap, name and repeat them. */
class SamlSendersTest {

    private static final Stack STACK = SharedStack.get();
    private static final String SUCCESS = "Success";

    private static Idp idp;

    private final Service orders = STACK.orders(0);
    private final String name = "caller-" + UUID.randomUUID();

    @BeforeAll
    static void register(@TempDir Path folder) {
        idp = Idp.in(folder).registered();
    }

    @Test
    void responseIsReadWhereverAnAssertionIsAndEitherSignatureWillDo() {
        for (String recipient : List.of(orders.url(), STACK.issuer() + "/oauth/token")) {
            Function<String, Response> send =
                    xml -> recipient.equals(orders.url()) ? Idp.whoami(orders, xml) : Idp.trade(STACK, xml);
            String draft = idp.draft(name, recipient);
            String signed = idp.sign(draft);
            String outside = idp.sign(
                    response(SUCCESS, recipient, Idp.signature("#_r"), Idp.unsigned(idp.draft(name, recipient))));

            send.apply(response(SUCCESS, recipient, "", signed)).expect(200);
            send.apply(outside).expect(200);

            Map.of(
                            response(SUCCESS, recipient, "", Idp.unsigned(draft)), "assertion_bad_signature",
                            outside.replace(name, "admin"), "assertion_bad_signature",
                            response("Requester", recipient, "", signed), "assertion_malformed",
                            response(SUCCESS, recipient, "", Idp.unsigned(idp.draft("admin", recipient)) + signed),
                                    "assertion_malformed",
                            response(SUCCESS, "https://other.example", "", signed), "assertion_unconfirmed")
                    .forEach((xml, code) ->
                            assertThat(send.apply(xml).text("code")).isEqualTo(code));
        }
    }

    @Test
    void attributeIsFoundByItsFriendlyName() {
        String draft = idp.draft(name, orders.url())
                .replace("Name=\"role\"", "Name=\"urn:oid:2.5.4.72\" FriendlyName=\"role\"");

        assertThat(Idp.whoami(orders, idp.sign(draft)).expect(200).json().path("roles"))
                .hasToString("[\"buyer\",\"user\"]");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void assertionsOfOneLoginShareASessionAndEndTogether(boolean hasIndex) {
        Supplier<String> next = () -> idp.sign(
                idp.draft(name, orders.url(), "one").replace(hasIndex ? "unused" : " SessionIndex=\"one\"", ""));
        List<String> sent = Stream.generate(next).limit(3).toList();
        String user = Idp.whoami(orders, sent.get(0)).expect(200).text("subject");
        sent.forEach(xml -> Idp.whoami(orders, xml).expect(200));
        assertThat(Administration.sessionsOf(user)).hasSize(1);

        orders.http()
                .delete("/tokens/revocation")
                .header("Authorization", "SAML " + Idp.base64(sent.get(1)))
                .send()
                .expect(200);

        assertThat(Wait.until(
                        Duration.ofSeconds(10),
                        () -> Administration.sessionsOf(user).isEmpty()))
                .isTrue();
        Idp.whoami(orders, next.get()).expect(200);
        for (Service instance : STACK.ordersInstances()) {
            sent.forEach(xml -> Idp.whoami(instance, xml).expect(401));
        }
    }

    @Test
    void anotherLoginHasItsOwnSessionAndEachAssertionItsOwnRoles() {
        String user = Idp.whoami(orders, idp.sign(idp.draft(name, orders.url(), "one")))
                .expect(200)
                .text("subject");
        Idp.whoami(orders, idp.sign(idp.draft(name, orders.url(), "two"))).expect(200);

        Response fewer =
                Idp.whoami(orders, idp.sign(idp.draft(name, orders.url(), "one").replace(">buyer<", ">user<")));

        assertThat(fewer.expect(200).json().path("roles")).hasToString("[\"user\"]");
        assertThat(Administration.sessionsOf(user)).hasSize(2);
    }

    @Test
    void transientNameIsWarnedOf() {
        String draft = idp.draft(name, orders.url())
                .replace("<s:NameID>", "<s:NameID Format=\"urn:oasis:names:tc:SAML:2.0:nameid-format:transient\">");

        Idp.whoami(orders, idp.sign(draft)).expect(200);

        assertThat(STACK.auth().process().log().lines())
                .anyMatch(line -> line.contains(idp.id()) && line.contains("name_attribute"));
    }

    private static String response(String status, String destination, String signature, String assertions) {
        return """
                <p:Response xmlns:p="urn:oasis:names:tc:SAML:2.0:protocol" ID="_r" Version="2.0" IssueInstant="%s" Destination="%s">
                <Issuer xmlns="urn:oasis:names:tc:SAML:2.0:assertion">%s</Issuer>%s
                <p:Status><p:StatusCode Value="urn:oasis:names:tc:SAML:2.0:status:%s"/></p:Status>%s
                </p:Response>""".formatted(Instant.now(), destination, idp.issuer(), signature, status, assertions);
    }
}
