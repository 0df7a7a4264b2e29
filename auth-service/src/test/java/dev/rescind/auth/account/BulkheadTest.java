package dev.rescind.auth.account;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rescind.auth.http.ApiException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class BulkheadTest {
    private final ApiException overloaded = ApiException.tooMany("busy", 1);
    private final Bulkhead bulkhead = new Bulkhead(1, 0, () -> overloaded);

    @Test
    void taskBeyondThoseRunningAndWaitingIsRefusedWithoutBeingRun() {
        AtomicBoolean ran = new AtomicBoolean();

        assertThatThrownBy(() -> bulkhead.take(() -> bulkhead.take(() -> ran.getAndSet(true))))
                .isSameAs(overloaded);
        assertThat(ran).isFalse();
    }

    @Test
    void taskThatThrowsGivesItsPlaceBack() {
        assertThatThrownBy(() -> bulkhead.take(() -> Integer.parseInt("x"))).isInstanceOf(NumberFormatException.class);

        assertThat(bulkhead.take(() -> "next")).isEqualTo("next");
    }

    @Test
    void interruptedCallerIsRefusedAndStaysInterrupted() {
        Thread.currentThread().interrupt();

        assertThatThrownBy(() -> bulkhead.take(() -> "never")).isSameAs(overloaded);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(bulkhead.take(() -> "next")).isEqualTo("next");
    }
}
