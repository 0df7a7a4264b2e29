package dev.rescind.common.shared;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One block of PEM text (RFC 7468), read the way shells, editors and secret stores leave it. */
public final class Pem {
    static final int MAX_CHARS = 64 * 1024;

    private static final Pattern BEGIN = Pattern.compile("-----BEGIN ([A-Z0-9 ]{1,40})-----");
    private static final Pattern ESCAPED_BREAK = Pattern.compile("\\\\{1,2}[rnt]");
    private static final Pattern FILLER = Pattern.compile("[\\s\\p{Z}\\p{Cf}\"']");

    private final String label;
    private final byte[] der;

    private Pem(String label, byte[] der) {
        this.label = label;
        this.der = der;
    }

    public String label() {
        return label;
    }

    public byte[] der() {
        return der.clone();
    }

    /** Reads a setting that holds either the PEM text or the path of a file with it. */
    public static List<Pem> load(String setting) {
        if (setting.contains("-----")) {
            return parse(setting);
        }
        String name = setting.strip().replaceAll("^[\"']|[\"']$", "").replaceFirst("^file:(//)?", "");
        try (InputStream in = Files.newInputStream(Path.of(name))) {
            return parse(decode(in.readNBytes(2 * MAX_CHARS + 4)));
        } catch (IOException | InvalidPathException e) {
            // The value is not repeated: it may be a key that lost its BEGIN line.
            throw new KeyException(
                    "is neither PEM text (no BEGIN line) nor the path of a readable file (a relative one starts at "
                            + Path.of("").toAbsolutePath() + ")");
        }
    }

    public static List<Pem> parse(String text) {
        if (text.length() > MAX_CHARS) {
            throw new KeyException("is larger than 64 KiB, which no key is");
        }
        List<Pem> blocks = new ArrayList<>();
        Matcher begin = BEGIN.matcher(text.replace('\u00a0', ' '));
        int from = 0;
        while (begin.find(from)) {
            String label = begin.group(1);
            int end = text.indexOf("-----END", begin.end());
            if (end < 0) {
                throw new KeyException("is truncated: the END line of " + label + " is missing");
            }
            blocks.add(block(label, text.substring(begin.end(), end)));
            from = end;
        }
        if (blocks.isEmpty()) {
            throw new KeyException("is not PEM, or is truncated: it has no BEGIN line");
        }
        return blocks;
    }

    private static Pem block(String label, String body) {
        if (label.contains("ENCRYPTED") || body.contains("Proc-Type:")) {
            throw new KeyException("is encrypted; decrypt it first, with: openssl pkey -in KEY -out PLAIN");
        }
        String base64 =
                FILLER.matcher(ESCAPED_BREAK.matcher(body).replaceAll("")).replaceAll("");
        try {
            return new Pem(label, Base64.getDecoder().decode(base64.replace("\\/", "/")));
        } catch (IllegalArgumentException e) {
            throw new KeyException("is truncated or damaged: the body of " + label + " is not base64");
        }
    }

    /** PEM is ASCII, so a zero byte among the first two marks the UTF-16 that PowerShell writes. */
    private static String decode(byte[] bytes) {
        if (bytes.length < 2) {
            return "";
        }
        if (bytes[0] == (byte) 0xff || bytes[0] == (byte) 0xfe) {
            return new String(bytes, UTF_16);
        }
        return new String(bytes, bytes[0] == 0 ? UTF_16BE : bytes[1] == 0 ? UTF_16LE : UTF_8);
    }
}
