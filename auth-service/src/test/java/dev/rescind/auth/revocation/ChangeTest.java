package dev.rescind.auth.revocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rescind.auth.http.ApiException;
import dev.rescind.core.shared.token.RefusedException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class ChangeTest {
    @Test
    void joinedChangesAreDeliveredAtTheLaterOffsetOnceBothAre() {
        CompletableFuture<Long> slow = new CompletableFuture<>();
        Change both = change(slow, true, Completeness.COMPLETE).and(change(at(9), true, Completeness.COMPLETE));

        assertThat(both.revoked()).isEqualTo(2);
        assertThat(both.delivery()).isNotDone();
        slow.complete(4L);
        assertThat(both.delivery()).isCompletedWithValue(9L);
    }

    @Test
    void joinedChangesAreOnlyAsDurableAndCompleteAsTheWorse() {
        Change both =
                change(at(1), true, Completeness.STORE_EVICTED).and(change(at(2), false, Completeness.STORE_SET_BACK));

        assertThat(both.completeness()).isEqualTo(Completeness.STORE_EVICTED);
        assertThatThrownBy(both::requireDurable).isInstanceOf(RefusedException.class);
    }

    @Test
    void notFoundIs404OnlyIfTheStoreCannotHaveLostIt() {
        Change doubtful = notFound(Completeness.STORE_SET_BACK);

        assertThatThrownBy(() -> notFound(Completeness.COMPLETE).found("session"))
                .isInstanceOf(ApiException.class);
        assertThat(doubtful.found("session")).isSameAs(doubtful);
    }

    @Test
    void valueIsWithheldUntilTheReplicasHaveItButARefusalIsNot() {
        Change unreplicated = change(at(1), false, Completeness.COMPLETE);

        assertThatThrownBy(new Applied<>(unreplicated, Optional.of("session"))::durable)
                .isInstanceOf(RefusedException.class);
        assertThat(new Applied<String>(unreplicated, Optional.empty()).durable())
                .isEmpty();
    }

    private static CompletableFuture<Long> at(long offset) {
        return CompletableFuture.completedFuture(offset);
    }

    private static Change change(CompletableFuture<Long> delivery, boolean replicated, Completeness completeness) {
        return new Change(1, null, delivery, () -> replicated, completeness, List.of());
    }

    private static Change notFound(Completeness completeness) {
        return new Change(0, ScriptError.NOT_FOUND, at(-1), () -> true, completeness, List.of());
    }
}
