package dev.rescind.auth.account;

import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.store.Shards;
import java.net.IDN;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An address in its one stored form, so that case, Unicode form and stray spaces never make a second account. */
public record Email(String value) {
    private static final int MAX_CHARS = 254;
    private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");
    private static final Pattern SHAPE = Pattern.compile("([^@\\p{C}\\p{Z}<>(),;:\\\\\"]{1,64})@([^@\\p{C}\\p{Z}]+)");

    public static Email of(String typed) {
        return parse(typed)
                .orElseThrow(() -> new ApiException(
                        400,
                        "invalid_email",
                        "email must be an address such as name@example.org, of at most " + MAX_CHARS + " characters."));
    }

    public static Optional<Email> parse(String typed) {
        Matcher parts = SHAPE.matcher(typed.length() > 4 * MAX_CHARS ? "" : fold(typed));
        if (!parts.matches()) {
            return Optional.empty();
        }
        try {
            // Browsers send the domain of an e-mail field as punycode.
            String domain = IDN.toUnicode(IDN.toASCII(parts.group(2), IDN.USE_STD3_ASCII_RULES))
                    .replaceFirst("\\.$", "");
            String address = parts.group(1) + "@" + domain;
            return domain.isEmpty() || address.length() > MAX_CHARS
                    ? Optional.empty()
                    : Optional.of(new Email(address));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    public static String fold(String typed) {
        String lower = Normalizer.normalize(INVISIBLE.matcher(typed).replaceAll(""), Normalizer.Form.NFKC)
                .strip()
                .toLowerCase(Locale.ROOT);
        return Normalizer.normalize(lower, Normalizer.Form.NFKC);
    }

    int shard() {
        return Shards.of(value);
    }
}
