package dev.rescind.system.extension;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.system.Account;
import dev.rescind.system.DpopKey;
import dev.rescind.system.SharedStack;
import io.grpc.ManagedChannel;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** DPoP on the transports that are not plain requests. */
abstract class BoundTokenCases extends TransportsFixture {

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void grpcCallNeedsTheKeyOfABoundToken(boolean separateServer) {
        ManagedChannel channel = separateServer ? separateGrpc : sharedGrpc;
        Account account = Account.signUp(SharedStack.get());
        DpopKey key = new DpopKey();
        String token = key.tokenOf(account);
        Map<String, String> signed = key.headers("POST", "http://" + channel.authority() + "/Desk/Secured", token);

        assertThat(new GrpcCall(channel, "Secured", signed).outcome()).isEqualTo(account.id());

        assertThat(new GrpcCall(channel, "Secured", signed).outcome()).isEqualTo("UNAUTHENTICATED dpop_replayed");
        assertThat(GrpcCall.unary(channel, "Secured", token)).isEqualTo("UNAUTHENTICATED token_bound");
    }

    @Test
    void socketTakesABoundTokenOnlyOfTheKeyThatOpenedIt() {
        Account account = Account.signUp(SharedStack.get());
        DpopKey key = new DpopKey();
        String token = key.tokenOf(account);
        assertThat(SocketClient.upgradeStatus(strict, "/socket", token)).isEqualTo(401);

        SocketClient socket = SocketClient.open(strict, "/socket", key.headers("GET", strict.url() + "/socket", token));

        assertThat(socket.ask("token " + key.tokenOf(account))).isEqualTo("updated");
        assertThat(socket.ask("token " + new DpopKey().tokenOf(account))).isEqualTo("not updated");
    }
}
