package dev.rescind.auth.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jose4j.lang.HashUtil;

/**
 * One atomic step on one shard, kept in {@code lua/<name>.lua}. It runs as the body of a function after
 * {@code lua/lib/prelude.lua} and the libraries that its {@code -- uses:} line names.
 *
 * @param <T> what its result is read as, by the rules of {@link Reply}
 */
public final class Script<T> {
    private static final Pattern USES = Pattern.compile("^-- uses: +(.+)$", Pattern.MULTILINE);

    private final String name;
    private final Function<Reply<T>, T> decoder;
    private final String source;
    private final String sha;

    private Script(String name, Function<Reply<T>, T> decoder) {
        this.name = name;
        this.decoder = decoder;
        String body = load(name);
        StringBuilder text = new StringBuilder(load("lib/prelude"));
        Matcher uses = USES.matcher(body);
        if (uses.find()) {
            Pattern.compile(", ")
                    .splitAsStream(uses.group(1).strip())
                    .flatMap(library -> library.equals("outbox") ? Stream.of("audit", library) : Stream.of(library))
                    .forEach(library -> text.append(load("lib/" + library)));
        }
        source = text + "out.result = (function()\n" + body + "\nend)()\nreturn finish()\n";
        sha = HexFormat.of().formatHex(HashUtil.getMessageDigest("SHA-1").digest(source.getBytes(UTF_8)));
    }

    /** For a script that returns a table, a number or a string. */
    public static <T> Script<T> of(String name, Class<T> result) {
        return reading(name, Reply.Reader.of(result));
    }

    /** For a script that returns nil or false if there is no such thing. */
    public static <T> Script<Optional<T>> optional(String name, Class<T> result) {
        Reply.Reader<T> reader = Reply.Reader.of(result);
        return new Script<>(
                name, reply -> reply.hasResult() ? Optional.of(reply.readResult(reader)) : Optional.empty());
    }

    public static <T> Script<List<T>> list(String name, Class<T> item) {
        return reading(name, Reply.Reader.listOf(item));
    }

    public static <T> Script<Map<String, T>> map(String name, Class<T> value) {
        return reading(name, Reply.Reader.mapOf(value));
    }

    /** For a script that returns true or false. */
    public static Script<Boolean> predicate(String name) {
        return new Script<>(name, Reply::hasResult);
    }

    public static Script<NoResult> withoutResult(String name) {
        return new Script<>(name, reply -> new NoResult());
    }

    private static <T> Script<T> reading(String name, Reply.Reader<T> reader) {
        return new Script<>(name, reply -> reply.readResult(reader));
    }

    @Override
    public String toString() {
        return "lua/" + name + ".lua";
    }

    T decode(Reply<T> reply) {
        return decoder.apply(reply);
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
