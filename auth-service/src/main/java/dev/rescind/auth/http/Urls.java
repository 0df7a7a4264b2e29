package dev.rescind.auth.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.util.Set;
import java.util.regex.Pattern;

/** Checks the URLs that admins register for this service to call, and adds parameters to any URL. */
public final class Urls {
    static final int MAX_CHARS = 2000;
    private static final Pattern LOOPBACK = Pattern.compile("(?i)localhost|.+\\.localhost|127(\\.\\d+){3}|\\[::1]");

    private Urls() {}

    public static boolean isLoopback(String host) {
        return LOOPBACK.matcher(host).matches();
    }

    /** A URL that this service will call. */
    public static String requireHttp(String name, String url) {
        URI uri = parse(name, url.strip());
        if (!Set.of("http", "https").contains(uri.getScheme()) || uri.getHost() == null || uri.getPort() > 65_535) {
            throw ApiException.invalid(name
                    + " must be an http or https URL with a host, whose name has no underscore: " + Text.cited(url));
        }
        return url.strip();
    }

    /** One that is sent a secret, or trusted for keys. */
    public static String requireProtected(String name, String url) {
        URI uri = URI.create(requireHttp(name, url));
        if (uri.getScheme().equals("http") && !isLoopback(uri.getHost())) {
            throw ApiException.invalid(name + " must use https, unless it is on loopback.");
        }
        return uri.toString();
    }

    /** Names and values by turns. A name whose value is empty is left out. */
    public static String with(String url, String... parameters) {
        StringBuilder result = new StringBuilder(url);
        for (int i = 0; i < parameters.length; i += 2) {
            if (!parameters[i + 1].isEmpty()) {
                result.append(result.indexOf("?") < 0 ? '?' : '&')
                        .append(parameters[i])
                        .append('=')
                        .append(URLEncoder.encode(parameters[i + 1], UTF_8));
            }
        }
        return result.toString();
    }

    private static URI parse(String name, String url) {
        try {
            URI uri = new URI(url);
            if (uri.isAbsolute()
                    && uri.getRawFragment() == null
                    && uri.getRawUserInfo() == null
                    && url.length() <= MAX_CHARS
                    && url.equals(uri.toASCIIString())) {
                return uri;
            }
        } catch (URISyntaxException e) {
            throw ApiException.invalid(name + " holds something that is not a URL: " + e.getReason() + ".");
        }
        throw ApiException.invalid(name + " takes absolute ASCII URLs of at most " + MAX_CHARS
                + " characters, with no fragment or user name.");
    }
}
