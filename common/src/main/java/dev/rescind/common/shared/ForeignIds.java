package dev.rescind.common.shared;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jose4j.lang.HashUtil;

/**
 * The ids under which the log names what belongs to another issuer. Each begins with a digest of the issuer's URL, so
 * that no issuer can name another's token, or one of Rescind's. Described in docs/reference/events.md.
 */
public final class ForeignIds {
    /** The {@code kind} of a record that revokes one of another issuer's tokens. */
    public static final String TOKEN_KIND = "issuer_token";

    private static final String START = "iss:";
    private static final int ISSUER_CHARS = 16;

    /** Two values of this length still make an id that the store takes. */
    private static final int MAX_VALUE_CHARS = 100;

    private static final Pattern SECONDS = Pattern.compile("[0-9]{1,12}");

    /** Every token in the {@code scope} that was issued at or before {@code second} is revoked. */
    public record CutOff(String scope, long second) {
        public String id() {
            return scope + "@" + second;
        }

        /** Empty for an id that names one thing. */
        public static Optional<CutOff> in(String id) {
            int at = isForeign(id) ? id.lastIndexOf('@') : -1;
            return at >= 0 && SECONDS.matcher(id.substring(at + 1)).matches()
                    ? Optional.of(new CutOff(id.substring(0, at), Long.parseLong(id.substring(at + 1))))
                    : Optional.empty();
        }
    }

    private final String prefix;

    public ForeignIds(String issuer) {
        prefix = START + digest(comparable(issuer)).substring(0, ISSUER_CHARS) + ":";
    }

    /** Auth0's issuer ends in a slash and the others do not, which is easily mistyped. */
    public static String comparable(String issuer) {
        return issuer.endsWith("/") ? issuer.substring(0, issuer.length() - 1) : issuer;
    }

    public static boolean isForeign(String id) {
        return id.startsWith(START);
    }

    public boolean owns(String id) {
        return id.startsWith(prefix);
    }

    public String token(String id) {
        return prefix + "token:" + spell(id);
    }

    public String session(String id) {
        return prefix + "session:" + spell(id);
    }

    /** One client's share of a session. */
    public String grant(String session, String client) {
        return prefix + "grant:" + spell(session) + ":" + spell(client);
    }

    public String user(String id) {
        return prefix + "user:" + spell(id);
    }

    /** Those of a user's tokens that name no session, which the end of any of the user's sessions must reach. */
    public String sessionless(String user) {
        return prefix + "sessionless:" + spell(user);
    }

    public String client(String id) {
        return prefix + "client:" + spell(id);
    }

    public String all() {
        return prefix + "all";
    }

    /** One revision of the issuer's record. Revoking it makes every instance read the record again. */
    public String revision(String revision) {
        return prefix + "revision:" + spell(revision);
    }

    public static String digest(String text) {
        return Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(HashUtil.getMessageDigest("SHA-256").digest(text.getBytes(UTF_8)));
    }

    /** The encoding leaves no ':', '@' or '~', so that a value cannot pass for another kind of id. */
    private static String spell(String value) {
        String encoded = URLEncoder.encode(value, UTF_8);
        return encoded.length() <= MAX_VALUE_CHARS ? encoded : "~" + digest(value);
    }
}
