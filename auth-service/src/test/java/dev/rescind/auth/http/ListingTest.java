package dev.rescind.auth.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ListingTest {
    @Test
    void pageEndsWithACursorThatNamesItsLastItem() {
        Listing<String> page = Listing.merge(List.of(List.of("a", "d"), List.of("b", "c")), 3);

        assertThat(page.items()).containsExactly("a", "b", "c");
        assertThat(Listing.after(page.next())).isEqualTo("c");
        assertThat(Listing.merge(List.of(List.of("a"), List.of("b")), 2).next()).isNull();
    }

    @Test
    void namesAreOrderedByTheirBytesAsInRedis() {
        // Java's own order of strings would put the emoji first.
        assertThat(Listing.merge(List.of(List.of("\ud83d\ude00"), List.of("\uff21")), 2)
                        .items())
                .containsExactly("\uff21", "\ud83d\ude00");
    }

    @ParameterizedTest
    @CsvSource({",50", "' ',50", "1,1", "999999999,200"})
    void limitHasADefaultAndACeiling(String sent, int expected) {
        assertThat(Listing.limit(sent)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "-1", "ten", "99999999999"})
    void limitThatIsNoPositiveNumberIsRefused(String sent) {
        assertThatThrownBy(() -> Listing.limit(sent)).hasMessageStartingWith("limit must be");
    }

    @Test
    void cursorThatNoPageGaveIsRefused() {
        assertThatThrownBy(() -> Listing.after("not base64!")).hasMessageStartingWith("cursor must be");
    }
}
