package dev.rescind.common.shared;

import java.util.regex.Pattern;

public record Topics(String prefix) {
    private static final Pattern LEGAL = Pattern.compile("[A-Za-z0-9._-]{1,200}");

    public Topics {
        if (!LEGAL.matcher(prefix).matches()) {
            throw new IllegalArgumentException("may hold only letters, digits, '.', '_' and '-'");
        }
    }

    public String revocations() {
        return prefix + ".revocations";
    }

    public String identityEvents() {
        return prefix + ".identity-events";
    }

    public String receipts() {
        return prefix + ".receipts";
    }
}
