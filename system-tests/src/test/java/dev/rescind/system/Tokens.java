package dev.rescind.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Stack;
import dev.rescind.sandbox.Wait;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Base64;
import java.util.List;

/** Looks into tokens, and at what the resource services make of them. */
public final class Tokens {
    private static final ObjectMapper JSON = new ObjectMapper();

    private Tokens() {}

    public static JsonNode header(String token) {
        return part(token, 0);
    }

    /** Without checking the signature. */
    public static JsonNode claims(String token) {
        return part(token, 1);
    }

    public static List<String> roles(String token) {
        return claims(token).path("groups").valueStream().map(JsonNode::asText).toList();
    }

    public static List<String> audiences(String token) {
        JsonNode claim = claims(token).path("aud");
        return claim.isArray() ? claim.valueStream().map(JsonNode::asText).toList() : List.of(claim.asText());
    }

    /** What {@code Principal.getName()} gives by MicroProfile JWT's rule, which every release of the library follows. */
    public static String principalName(String token) {
        JsonNode claims = claims(token);
        return claims.path("upn")
                .asText(claims.path("preferred_username")
                        .asText(claims.path("sub").asText()));
    }

    public static int status(Service orders, String token) {
        return orders.http().get("/whoami").bearer(token).send().status();
    }

    public static void assertAccepted(Stack stack, String... tokens) {
        assertThat(stack.ordersInstances()).isNotEmpty();
        for (Service orders : stack.ordersInstances()) {
            for (String token : tokens) {
                assertThat(status(orders, token)).as(orders.process().name()).isEqualTo(200);
            }
        }
    }

    /** Waits until every orders instance answers 401. */
    public static void awaitRefused(Stack stack, String... tokens) {
        for (Service orders : stack.ordersInstances()) {
            for (String token : tokens) {
                assertThat(Wait.until(Duration.ofSeconds(10), () -> status(orders, token) == 401))
                        .as("%s refuses the token", orders.process().name())
                        .isTrue();
            }
        }
    }

    private static JsonNode part(String token, int index) {
        try {
            return JSON.readTree(Base64.getUrlDecoder().decode(token.split("\\.")[index]));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
