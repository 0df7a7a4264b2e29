package dev.rescind.core.shared.settings;

import dev.rescind.core.shared.http.WebUrl;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Checks of one setting, which stop the start with a message that names it both ways. */
public class SettingCheck {
    private static final String NO_URL = "must be an http or https URL with a host, such as https://auth.example.org";

    private final String name;

    public SettingCheck(String name) {
        this.name = name;
    }

    /** A binding overrides this to throw what its framework reports best. */
    public RuntimeException wrong(String why) {
        return new WrongSettingException(sentence(why));
    }

    protected final String sentence(String why) {
        return name + " (" + variable() + ") " + why;
    }

    public String name() {
        return name;
    }

    public String variable() {
        return name.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "_");
    }

    public String required(Optional<String> value, String purpose) {
        return value.map(String::strip)
                .filter(text -> !text.isEmpty())
                .orElseThrow(() -> wrong("is not set. " + purpose));
    }

    public Duration between(Duration value, Duration least, Duration most) {
        if (value.compareTo(least) < 0 || value.compareTo(most) > 0) {
            throw wrong("must be from " + spell(least) + " to " + spell(most));
        }
        return value;
    }

    public int between(int value, int least, int most) {
        if (value < least || value > most) {
            throw wrong("must be from " + least + " to " + most);
        }
        return value;
    }

    /** Runs a parser whose {@code IllegalArgumentException} completes the sentence "the setting ...". */
    public <T> T parsed(Supplier<T> parser) {
        try {
            return parser.get();
        } catch (IllegalArgumentException e) {
            throw wrong(String.valueOf(e.getMessage()));
        }
    }

    /** One that this process never calls, and so need not suit the JDK's HTTP client. */
    public WebUrl webUrl(String value) {
        return WebUrl.parse(value).orElseThrow(() -> wrong(NO_URL));
    }

    public URI url(String value) {
        try {
            URI uri = new URI(value.strip());
            if (uri.getHost() != null
                    && uri.getUserInfo() == null
                    && Set.of("http", "https")
                            .contains(Objects.toString(uri.getScheme(), "").toLowerCase(Locale.ROOT))) {
                return uri;
            }
        } catch (URISyntaxException e) {
            throw wrong("is not a URL: " + e.getReason());
        }
        throw wrong(NO_URL);
    }

    /** One to which paths are added. */
    public URI baseUrl(String value) {
        URI url = url(value);
        if (url.getQuery() != null || url.getFragment() != null) {
            throw wrong("must have no query or fragment");
        }
        return url;
    }

    private static String spell(Duration duration) {
        return duration.toDays() > 0
                ? duration.toDays() + "d"
                : duration.toString().substring(2).toLowerCase(Locale.ROOT);
    }
}
