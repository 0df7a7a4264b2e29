package dev.rescind.auth.body;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.http.ApiException;
import dev.rescind.fuzz.FuzzTarget;
import dev.rescind.fuzz.Inputs;
import java.net.URLEncoder;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The input is a content type and a body. */
public final class BodyTarget implements FuzzTarget {
    private static final String FORM = "application/x-www-form-urlencoded";
    private static final Pattern BROKEN_ESCAPE = Pattern.compile("%(?![0-9A-Fa-f]{2})");
    private static final ListRule WORDS = new ListRule(Pattern.compile("\\p{L}+"), "a word");

    @BodyRules(refuseUnknown = true)
    record Inner(String name, Optional<Long> size) {}

    record EveryType(
            Member<String> text,
            Member<Long> number,
            Member<Boolean> flag,
            Member<List<String>> list,
            Member<OneOrMany> many,
            Member<Object> any,
            Member<ObjectNode> object,
            Member<Inner> inner,
            WholeBody whole) {}

    @Override
    public List<byte[]> valid() {
        String json = Inputs.json("{'text':'é','number':1,'flag':true,'list':['a'],'many':['a',1],'any':[1.5],"
                + "'object':{'a':null},'inner':{'name':'a','size':'2'}}");
        String form = "text=a+%C3%A9&number=-1&flag=on&many=a&many=b";
        return List.of(
                Inputs.of("application/json", Inputs.text(json.getBytes(UTF_8))),
                Inputs.of("", Inputs.text(json.getBytes(UTF_16))),
                Inputs.of("text/json; charset=\"latin1\"", json),
                Inputs.of(FORM, form),
                Inputs.of("", "text=%41"),
                Inputs.of(FORM + ";charset=utf-8", "text=%EF%BF%BD"),
                Inputs.of(FORM, Inputs.text(form.getBytes(UTF_16LE))));
    }

    @Override
    public List<byte[]> extreme() {
        return List.of(
                Inputs.of("", "{\"any\":" + Inputs.nestedLists(30_000) + "}"),
                Inputs.of("", "a&".repeat(32_000)),
                Inputs.of("", "#".repeat(66_000)));
    }

    @Override
    public boolean accepts(byte[] input) {
        List<String> parts = Inputs.parts(input, 2);
        byte[] body = Inputs.bytes(parts.get(1));
        anyTextSurvivesAForm(new String(body, UTF_8));
        passes(() -> queryHasNoBrokenEscape(parts.get(1)));
        return passes(() -> {
            EveryType read = Requests.fromBody(EveryType.class, parts.get(0), body);
            membersSurviveBeingSentAgain(read.whole().parse());
            Stream.of(read.text(), read.number(), read.flag(), read.many(), read.any(), read.object(), read.inner())
                    .forEach(member -> passes(member::optional));
            passes(() -> WORDS.check(read.list()));
            passes(read.whole()::refuseUnknown);
        });
    }

    private static void anyTextSurvivesAForm(String text) {
        byte[] form = ("a=" + URLEncoder.encode(text, UTF_8)).getBytes(UTF_8);
        assertThat(BodyFormats.parse(FORM, form).path("a").asText()).isEqualTo(text);
    }

    private static void membersSurviveBeingSentAgain(ObjectNode members) {
        String json = members.toString();
        assertThat(UTF_8.newEncoder().canEncode(json))
                .as("whole characters only")
                .isTrue();
        assertThat(BodyFormats.parse("", json.getBytes(UTF_16))).hasToString(json);
    }

    /** A proxy in front would read such an escape otherwise. */
    private static void queryHasNoBrokenEscape(String query) {
        BodyFormats.form(query, UTF_8);
        assertThat(query).doesNotContainPattern(BROKEN_ESCAPE);
    }

    private static boolean passes(Runnable reading) {
        try {
            reading.run();
            return true;
        } catch (ApiException e) {
            assertThat(e.problem().status()).isIn(400, 413, 415);
            return false;
        }
    }
}
