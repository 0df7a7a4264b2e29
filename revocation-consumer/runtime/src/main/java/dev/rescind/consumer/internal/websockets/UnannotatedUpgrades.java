package dev.rescind.consumer.internal.websockets;

import dev.rescind.consumer.internal.findings.Findings;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import io.quarkus.websockets.next.HttpUpgradeCheck;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Under {@code rescind.unannotated-routes=closed}, refuses an anonymous caller's upgrade. */
@Singleton
final class UnannotatedUpgrades implements HttpUpgradeCheck {
    private final Findings findings;
    private final CheckedSettings settings;

    UnannotatedUpgrades(Findings findings, CheckedSettings settings) {
        this.findings = findings;
        this.settings = settings;
    }

    @Override
    public boolean appliesTo(String endpoint) {
        return settings.unannotatedRoutesClosed()
                && findings.unannotatedSockets().contains(endpoint);
    }

    @Override
    public Uni<CheckResult> perform(HttpUpgradeContext upgrade) {
        return upgrade.securityIdentity()
                .chain(identity ->
                        identity.isAnonymous() ? CheckResult.rejectUpgrade(401) : CheckResult.permitUpgrade());
    }
}
