package dev.rescind.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.core.shared.token.VerifiedToken;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** The headers in which the gateway says who is calling. */
enum IdentityHeader {
    SUBJECT("X-Auth-Subject"),
    EMAIL("X-Auth-Email"),
    ROLES("X-Auth-Roles"),
    SESSION("X-Auth-Session"),
    CLIENT("X-Auth-Client"),
    SCOPES("X-Auth-Scopes"),
    ISSUER("X-Auth-Issuer");

    private final String spelling;

    IdentityHeader(String spelling) {
        this.spelling = spelling;
    }

    String spelling() {
        return spelling;
    }

    String valueFor(VerifiedToken token) {
        return switch (this) {
            case SUBJECT -> encode(token.subject());
            case EMAIL -> encode(Objects.toString(token.claims().get("email"), ""));
            case ROLES -> encode(token.roles());
            case SESSION -> encode(token.session());
            case CLIENT -> encode(token.client());
            case SCOPES -> encode(token.scopes());
            case ISSUER -> encode(token.issuer());
        };
    }

    private static String encode(Set<String> names) {
        return names.stream().sorted().map(IdentityHeader::encode).collect(Collectors.joining(","));
    }

    /** Percent-encodes all but printable ASCII, and the comma and the percent sign too. */
    private static String encode(String text) {
        StringBuilder safe = new StringBuilder();
        for (byte unit : text.getBytes(UTF_8)) {
            if (unit > ' ' && unit < 0x7f && unit != '%' && unit != ',') {
                safe.append((char) unit);
            } else {
                safe.append('%').append(HexFormat.of().withUpperCase().toHexDigits(unit));
            }
        }
        return safe.toString();
    }
}
