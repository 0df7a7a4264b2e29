package dev.rescind.system.bindings;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.system.Tokens;
import java.util.Base64;
import java.util.Map;
import java.util.function.Consumer;

/** Tokens that differ from a good one in one way. */
record Variants(Issuer issuer, String good) {
    private static final ObjectMapper JSON = new ObjectMapper();

    String with(String claim, Object value) {
        return signed(Tokens.header(good).path("typ").asText(), claims -> claims.put(claim, value));
    }

    String without(String claim) {
        return signed(Tokens.header(good).path("typ").asText(), claims -> claims.remove(claim));
    }

    String ofType(String type) {
        return signed(type, claims -> {});
    }

    /** Not signed anew. */
    String withHeader(String name, String value) {
        String header = ((ObjectNode) Tokens.header(good)).put(name, value).toString();
        return Base64.getUrlEncoder().withoutPadding().encodeToString(header.getBytes(UTF_8))
                + good.substring(good.indexOf('.'));
    }

    String unsigned() {
        String token = withHeader("alg", "none");
        return token.substring(0, token.lastIndexOf('.') + 1);
    }

    String withTheSignatureOfAnother() {
        String other = issuer.logIn();
        return good.substring(0, good.lastIndexOf('.')) + other.substring(other.lastIndexOf('.'));
    }

    private String signed(String type, Consumer<Map<String, Object>> change) {
        Map<String, Object> claims = JSON.convertValue(Tokens.claims(good), new TypeReference<>() {});
        change.accept(claims);
        return issuer.sign(type, claims);
    }
}
