package dev.rescind.auth.body;

import dev.rescind.auth.http.ApiException;
import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** What each item of a list must look like, as a pattern and in the words of the error. */
public record ListRule(Pattern item, String inWords) {
    /** The items, trimmed, in one Unicode form and without repeats. */
    public Optional<List<String>> check(Member<List<String>> list) {
        return list.optional()
                .map(items -> items.stream()
                        .map(text -> checked(list.name(), text))
                        .distinct()
                        .toList());
    }

    private String checked(String name, String sent) {
        String text = Normalizer.normalize(sent.strip(), Normalizer.Form.NFC);
        if (!item.matcher(text).matches()) {
            throw ApiException.invalid("Each of " + name + " must be " + inWords + ".");
        }
        return text;
    }
}
