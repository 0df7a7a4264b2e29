package dev.rescind.auth.account;

import dev.rescind.auth.store.Digests;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.bouncycastle.util.encoders.Base32;

/** Codes of 80 random bits for a user who has lost the phone. The store has only their digests. */
final class RecoveryCodes {
    private static final int COUNT = 10;
    private static final int CHARS = 16;

    private RecoveryCodes() {}

    static List<String> generate() {
        return Stream.generate(() -> Base32.toBase32String(Digests.random(10))
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("(.{4})(?!$)", "$1-"))
                .limit(COUNT)
                .toList();
    }

    /** A code of either kind without what people and apps put between its parts. */
    static String plain(String typed) {
        return Normalizer.normalize(typed, Normalizer.Form.NFKC)
                .replaceAll("[\\s\\p{Pd}\\p{Cf}]", "")
                .toLowerCase(Locale.ROOT);
    }

    static boolean looksLikeOne(String typed) {
        return plain(typed).length() == CHARS;
    }

    /** With the user's id, so that one guess cannot be tried against every account of a stolen store. */
    static String digest(String user, String typed) {
        return Digests.sha256(user + " " + plain(typed));
    }
}
