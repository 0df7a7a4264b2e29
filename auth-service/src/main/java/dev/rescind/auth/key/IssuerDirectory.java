package dev.rescind.auth.key;

import dev.rescind.core.shared.issuer.IssuerStatement;
import java.util.List;

/** The records of other issuers, which travel to services with the keys. The package {@code issuer} supplies it. */
@FunctionalInterface
public interface IssuerDirectory {
    /** Blocks. An id that is not registered is left out. */
    List<IssuerStatement> statements(String commaSeparatedIds);
}
