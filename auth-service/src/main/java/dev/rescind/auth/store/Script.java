package dev.rescind.auth.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jose4j.lang.HashUtil;

/**
 * One atomic step on one shard, kept in {@code lua/<name>.lua}. It runs as the body of a function after
 * {@code lua/lib/prelude.lua} and the libraries that its {@code -- uses:} line names.
 */
public final class Script {
    private static final Pattern USES = Pattern.compile("^-- uses: (.+)$", Pattern.MULTILINE);

    private final String source;
    private final String sha;

    public Script(String name) {
        String body = load(name);
        StringBuilder text = new StringBuilder(load("lib/prelude"));
        Matcher uses = USES.matcher(body);
        if (uses.find()) {
            Pattern.compile(", ")
                    .splitAsStream(uses.group(1).strip())
                    .forEach(library -> text.append(load("lib/" + library)));
        }
        source = text + "out.result = (function()\n" + body + "\nend)()\nreturn finish()\n";
        sha = HexFormat.of().formatHex(HashUtil.getMessageDigest("SHA-1").digest(source.getBytes(UTF_8)));
    }

    String source() {
        return source;
    }

    String sha() {
        return sha;
    }

    private static String load(String name) {
        try (InputStream in = Script.class.getResourceAsStream("/lua/" + name + ".lua")) {
            return new String(Objects.requireNonNull(in, name).readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
