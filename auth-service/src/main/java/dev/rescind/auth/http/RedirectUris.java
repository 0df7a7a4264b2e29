package dev.rescind.auth.http;

import dev.rescind.core.shared.http.WebUrl;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a browser may be sent back to, after a login or a logout: RFC 9700 section 2.6 and RFC 8252 section 7. */
public final class RedirectUris {
    private static final Pattern PRINTABLE = Pattern.compile("[!-~&&[^#\\\\]]{1," + Urls.MAX_CHARS + "}");

    /** The slash keeps out {@code mailto:} and its like, and a host and port that lack their scheme. */
    private static final Pattern APP = Pattern.compile("([a-z][a-z0-9+-]*(?=:/)|[a-z][a-z0-9+-]*\\.[a-z0-9+.-]*):.+");

    /** A browser runs or fetches these itself, or hands them to the system, so none leads to an app. */
    private static final Set<String> NO_APP = Set.of(
            "http",
            "https",
            "ws",
            "wss",
            "ftp",
            "ftps",
            "sftp",
            "ssh",
            "telnet",
            "gopher",
            "ldap",
            "smb",
            "file",
            "javascript",
            "vbscript",
            "livescript",
            "data",
            "blob",
            "filesystem",
            "about",
            "view-source",
            "jar",
            "mhtml",
            "chrome",
            "resource",
            "content",
            "intent",
            "mailto",
            "tel",
            "sms",
            "ms-msdt",
            "search-ms");

    private static final Pattern LOOPBACK_PORT =
            Pattern.compile("^(http://(?:127\\.0\\.0\\.1|\\[::1]|localhost)):[0-9]{1,5}(?=[/?]|$)");

    private RedirectUris() {}

    public static void requireRegistrable(String name, String url) {
        if (!PRINTABLE.matcher(url).matches()) {
            throw ApiException.invalid(name + " takes ASCII URLs of at most " + Urls.MAX_CHARS
                    + " characters, with no fragment or backslash: " + Text.cited(url));
        }
        Matcher app = APP.matcher(url.toLowerCase(Locale.ROOT));
        if (!WebUrl.parse(url)
                .map(web -> web.isSecure() || Urls.isLoopback(web.host()))
                .orElseGet(() -> app.matches() && !NO_APP.contains(app.group(1)))) {
            throw ApiException.invalid("Each of " + name + " must use https, http on loopback, or an app's own scheme"
                    + " such as myapp://, and have no user name: " + Text.cited(url));
        }
    }

    /** Exact, but for the port of an app that registered a loopback address without one (RFC 8252 section 7.3). */
    public static boolean isAmong(List<String> registered, String url) {
        return registered.contains(url)
                || registered.contains(LOOPBACK_PORT.matcher(url).replaceFirst("$1"));
    }

    /** Empty for an app's own scheme, where whatever looks like a host is that app's to choose. */
    public static Optional<String> host(String url) {
        return WebUrl.parse(url).map(WebUrl::host);
    }
}
