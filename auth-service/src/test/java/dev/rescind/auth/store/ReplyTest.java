package dev.rescind.auth.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplyTest {
    private enum Colour {
        DARK_RED
    }

    private record Inner(String name) {}

    private record Sample(
            String displayName,
            long count,
            @Nullable Long maybe,
            boolean flag,
            List<String> items,
            Map<String, String> pairs,
            @Nullable Inner inner,
            @Nullable Colour colour) {}

    /** Only the declared type matters here, so any script's text will do. */
    private static final String ANY = "store/open";

    private static final Sample EMPTY = new Sample("", 0, null, false, List.of(), Map.of(), null, null);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{}",
                "[]",
                "{'added_by_a_later_release':1}",
                "{'items':{},'pairs':[]}",
                "{'display_name':false,'count':false,'maybe':false,'flag':false,'items':false,'inner':false,'colour':false}"
            })
    void memberThatIsMissingFalseOrAnEmptyTableIsEmpty(String result) {
        assertThat(sample(result)).isEqualTo(EMPTY);
    }

    @Test
    void membersAreNamedInSnakeCaseAndEnumsInLowerCase() {
        assertThat(
                        sample(
                                "{'display_name':'a','count':1,'maybe':0,'flag':true,'items':['b'],'pairs':{'c':'d'},'inner':{},'colour':'dark_red'}"))
                .isEqualTo(
                        new Sample("a", 1, 0L, true, List.of("b"), Map.of("c", "d"), new Inner(""), Colour.DARK_RED));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'1798006070295' | 1798006070295",
                "'-1' | -1",
                "1e+15 | 1000000000000000",
                "'1e+15' | 1000000000000000",
                "9.2233720368548e+18 | 9223372036854775807"
            })
    void numberMayComeAsTextOrWithAnExponent(String written, long meant) {
        Sample sample = sample("{'count':" + written + ",'maybe':" + written + "}");

        assertThat(sample.count()).isEqualTo(meant);
        assertThat(sample.maybe()).isEqualTo(meant);
    }

    @Test
    void flagInAHashIsOneOrZero() {
        assertThat(sample("{'flag':'1'}").flag()).isTrue();
        assertThat(sample("{'flag':1}").flag()).isTrue();
        assertThat(sample("{'flag':'0'}").flag()).isFalse();
    }

    @Test
    void nilAndFalseAreAnEmptyOptionalButTheEmptyStringIsNot() {
        Script<Optional<String>> script = Script.optional(ANY, String.class);

        assertThat(new Reply<>(script, "{}").result()).isEmpty();
        assertThat(result(script, "false")).isEmpty();
        assertThat(result(script, "''")).contains("");
    }

    @Test
    void predicateHoldsOnlyIfItReturnsTrue() {
        assertThat(result(Script.predicate(ANY), "true")).isTrue();
        assertThat(result(Script.predicate(ANY), "false")).isFalse();
    }

    @Test
    void emptyTableIsAnEmptyListOrMap() {
        assertThat(result(Script.list(ANY, String.class), "{}")).isEmpty();
        assertThat(result(Script.list(ANY, Inner.class), "{}")).isEmpty();
        assertThat(result(Script.map(ANY, String.class), "[]")).isEmpty();
    }

    @Test
    void replyOfAnotherShapeNamesTheScriptAndTheMemberButNoValue() {
        assertThatThrownBy(() -> sample("{'colour':'a-password-hash'}"))
                .hasMessageContainingAll("lua/store/open.lua", "colour")
                .hasMessageNotContaining("a-password-hash")
                .hasNoCause();
        assertThatThrownBy(() -> sample("{'items':{'a':'b'}}")).hasMessageContaining("items");
    }

    private static Sample sample(String result) {
        return result(Script.of(ANY, Sample.class), result);
    }

    private static <T> T result(Script<T> script, String result) {
        return new Reply<>(script, "{\"result\":" + result.replace('\'', '"') + "}").result();
    }
}
