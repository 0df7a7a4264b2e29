package dev.rescind.system.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Workspace;
import dev.rescind.system.Account;
import dev.rescind.system.Login;
import dev.rescind.system.SecondLane;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** A release keeps running while a service on the present library joins it, and then the present auth-service. */
@ParameterizedClass(name = "{0}")
@MethodSource("dev.rescind.system.release.Build#releases")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@SecondLane
class RollingUpgradeTest extends MixedVersionCases {
    @Parameter
    Build release;

    @BeforeParameterizedClassInvocation
    void joinTheRelease(Build release) throws IOException {
        folder = Workspace.temporary("rolling-upgrade");
        sandbox = RunningSandbox.up(release, folder, RunningSandbox.freePortBase());
        startGuest(Build.present());
    }

    /** Last, so that the other cases meet a store and a log that only the release has written. */
    @Test
    @Order(Integer.MAX_VALUE)
    void authServicesOfBothVersionsShareSessionsAndCountEachOther() {
        Http released = sandbox.auth();
        Http present = sandbox.joinAuth(Build.present()).http();
        Account account = Account.signUp(released);

        Map.of(released, present, present, released).forEach((one, other) -> {
            String token = enforcedLogout(one, other);
            assertRevoked(guest.http(), token);
            sandbox.orders().forEach(orders -> assertRevoked(orders, token));
            one.get("/me").bearer(token).send().expect(401);

            Login login = new Account(one, account.id(), account.credentials())
                    .logIn()
                    .refresh(other)
                    .refresh(one);
            assertThat(other.post("/logout/everywhere")
                            .bearer(login.accessToken())
                            .send()
                            .expect(200)
                            .text("revoked"))
                    .isEqualTo("1");
            login.tryRefresh(one).expect(401);
        });
    }
}
