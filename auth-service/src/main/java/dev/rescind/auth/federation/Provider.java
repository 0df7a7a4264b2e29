package dev.rescind.auth.federation;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.account.Users;
import dev.rescind.common.shared.Json;

/** An identity provider's record. Its members are those of {@link ProviderFields}. */
public record Provider(ObjectNode record) {
    public static final String SAML = "saml";
    public static final String OIDC = "oidc";

    static Provider of(String stored) {
        return new Provider(Json.read(stored, ObjectNode.class));
    }

    public String id() {
        return text("id");
    }

    public String issuer() {
        return text("issuer");
    }

    public boolean is(String type) {
        return text("type").equals(type);
    }

    /** The empty string if it is not set. */
    public String text(String member) {
        return record.path(member).asText("");
    }

    /** Accounts are linked by issuer and subject, never by an address, which any provider can claim. */
    String link(String subject) {
        return Users.link(text("type"), issuer(), subject);
    }
}
