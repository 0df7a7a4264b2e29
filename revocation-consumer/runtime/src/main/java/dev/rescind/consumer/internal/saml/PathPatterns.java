package dev.rescind.consumer.internal.saml;

import dev.rescind.consumer.shared.settings.Setting;
import java.util.List;

/** Paths as settings name them: exact, or a prefix that ends in an asterisk. */
record PathPatterns(List<String> patterns) {
    static PathPatterns of(String setting, List<String> given) {
        List<String> patterns = given.stream().map(String::strip).toList();
        if (!patterns.stream().allMatch(pattern -> pattern.matches("/[^*\\s]*\\*?"))) {
            throw new Setting(setting).wrong("must list paths such as /orders or /api/*");
        }
        return new PathPatterns(patterns);
    }

    boolean match(String path) {
        // A route ignores matrix parameters and a last slash.
        String plain = path.replaceAll(";[^/]*", "").replaceFirst("/$", "");
        return patterns.stream()
                .anyMatch(pattern -> pattern.endsWith("*")
                        ? (plain + "/").startsWith(pattern.substring(0, pattern.length() - 1))
                        : plain.equals(pattern.replaceFirst("/$", "")));
    }
}
