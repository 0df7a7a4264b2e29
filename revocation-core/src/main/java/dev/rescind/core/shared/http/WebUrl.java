package dev.rescind.core.shared.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An http or https URL as browsers take it. {@code java.net.URI} finds no host in a name with an underscore, and
 * rejects characters that browsers leave bare, such as {@code |} and a lone {@code %}.
 *
 * @param origin as a browser writes it (RFC 6454 section 6.2)
 * @param host in lower case
 * @param path as it was written, without the query
 */
public record WebUrl(String origin, String host, String path) {
    private static final Pattern SHAPE =
            Pattern.compile("(?is)(https?)://([a-z0-9._~-]+|\\[[0-9a-f:.]+])(?::([0-9]{0,5}))?(/[^?#]*)?(?:[?#].*)?");

    /** What RFC 3986 section 3.4 does not allow in a query. */
    private static final Pattern STRAY = Pattern.compile("%(?![0-9A-Fa-f]{2})|[^\\w.~!$&'()*+,;=:@/?%-]");

    private static final Pattern ESCAPE = Pattern.compile("%([0-9A-Fa-f]{2})");
    private static final Pattern UNRESERVED = Pattern.compile("[\\w.~-]");
    private static final HexFormat PERCENT = HexFormat.of().withPrefix("%").withUpperCase();

    /** Empty for any other scheme, and for a URL with a user name. */
    public static Optional<WebUrl> parse(String url) {
        Matcher parts = SHAPE.matcher(url.strip());
        if (!parts.matches()) {
            return Optional.empty();
        }
        String scheme = parts.group(1).toLowerCase(Locale.ROOT);
        String host = parts.group(2).toLowerCase(Locale.ROOT);
        int usual = scheme.equals("https") ? 443 : 80;
        int port = Objects.toString(parts.group(3), "").isEmpty() ? usual : Integer.parseInt(parts.group(3));
        return port > 65_535
                ? Optional.empty()
                : Optional.of(new WebUrl(
                        scheme + "://" + host + (port == usual ? "" : ":" + port),
                        host,
                        Objects.toString(parts.group(4), "/")));
    }

    /** As {@link #parse}. A WebSocket's handshake is an HTTP request, and its client may know it by either scheme. */
    public static Optional<WebUrl> ofRequest(String url) {
        return parse(url.replaceFirst("(?i)^ws", "http"));
    }

    /** Percent-encodes what may not stand bare in a path or a query, and leaves the rest. */
    public static String escapeStrays(String target) {
        // A server reads a request line byte by byte, so a character below 256 stands for one byte.
        return STRAY.matcher(target)
                .replaceAll(stray ->
                        PERCENT.formatHex(stray.group().getBytes(stray.group().charAt(0) < 256 ? ISO_8859_1 : UTF_8)));
    }

    public boolean isSecure() {
        return origin.startsWith("https:");
    }

    /** Whether the two differ only in their queries, or in spelling (RFC 3986 sections 6.2.2 and 6.2.3). */
    public boolean namesTheSameAs(WebUrl other) {
        return origin.equals(other.origin)
                && (path.equals(other.path) || plainPath().equals(other.plainPath()));
    }

    private String plainPath() {
        return ESCAPE.matcher(escapeStrays(path)).replaceAll(escape -> {
            String plain = Character.toString(HexFormat.fromHexDigits(escape.group(1)));
            return UNRESERVED.matcher(plain).matches() ? plain : escape.group().toUpperCase(Locale.ROOT);
        });
    }
}
