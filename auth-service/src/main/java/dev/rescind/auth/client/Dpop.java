package dev.rescind.auth.client;

import dev.rescind.auth.http.ApiException;
import java.util.Locale;
import java.util.stream.Stream;

/** Whether a client's tokens are bound to a key that it holds (RFC 9449). */
public enum Dpop {
    OFF,
    OPTIONAL,
    REQUIRED;

    static Dpop of(String name) {
        return Stream.of(values())
                .filter(value -> value.wireName().equals(name))
                .findFirst()
                .orElseThrow(() -> ApiException.invalid("dpop must be off, optional or required."));
    }

    public String wireName() {
        return name().toLowerCase(Locale.ROOT);
    }
}
