package dev.rescind.auth.http;

import java.util.regex.Pattern;

/** The ids that an admin chooses. They go into URLs and Redis keys unescaped. */
public final class Ids {
    private static final Pattern SHAPE = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");

    private Ids() {}

    public static boolean isValid(String id) {
        return SHAPE.matcher(id).matches();
    }

    public static void require(String id) {
        if (!isValid(id)) {
            throw ApiException.invalid("id takes 1 to 64 letters, digits and ._-, and starts with a letter or digit.");
        }
    }
}
