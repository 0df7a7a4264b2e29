package dev.rescind.auth.issuer;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;

/** Watches the issuers' heartbeats, so that a dead link shows in the log, in health and in the metrics. */
@Singleton
public final class IssuerLinks {
    private static final Logger LOG = Logger.getLogger(IssuerLinks.class);

    private final Issuers issuers;
    private final IssuerVerifiers verifiers;
    private final MultiGauge silent;
    private volatile Map<String, String> warnings = Map.of();

    IssuerLinks(Issuers issuers, IssuerVerifiers verifiers, MeterRegistry registry) {
        this.issuers = issuers;
        this.verifiers = verifiers;
        this.silent = MultiGauge.builder("rescind.issuer.silent").register(registry);
    }

    /** What is wrong with each issuer that has anything wrong, by its id. */
    public Map<String, String> warnings() {
        return warnings;
    }

    public void inspect() {
        List<Issuer> all = issuers.all();
        verifiers.keepOnly(all.stream().map(Issuer::id).collect(Collectors.toSet()));
        Map<String, String> found = new TreeMap<>();
        List<MultiGauge.Row<?>> rows = new ArrayList<>();
        for (Issuer issuer : all) {
            verifiers.trouble(issuer.id()).ifPresent(warning -> found.put(issuer.id(), warning));
            if (issuer.link() == Issuer.Link.SILENT) {
                found.put(issuer.id(), "its heartbeats do not arrive, so its logouts may not either");
            }
            if (issuer.link() != Issuer.Link.NONE) {
                rows.add(
                        MultiGauge.Row.of(Tags.of("issuer", issuer.id()), issuer.link() == Issuer.Link.SILENT ? 1 : 0));
            }
        }
        silent.register(rows, true);
        found.forEach((id, warning) -> {
            if (!warning.equals(warnings.get(id))) {
                LOG.warnf("The issuer %s: %s", id, warning);
            }
        });
        warnings = found;
    }
}
